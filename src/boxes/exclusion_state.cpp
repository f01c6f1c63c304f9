// An exclusion as bytes. They hold no proof of a root: the tiny boxes that were settled are settled
// again. The open boxes are believed, once that has given the same boxes of uniqueness.
#include <algorithm>
#include <utility>

#include "boxes/exclusion.hpp"

namespace isoroot {
namespace {

std::string packed_boxes(const Cover& cover, const std::vector<SearchBox>& boxes) {
  ByteWriter out;
  BoxStack(cover, boxes).write(out);
  return std::move(out.bytes);
}

std::optional<std::vector<SearchBox>> unpacked_boxes(const Cover& cover, std::string_view bytes) {
  BoxStack stack(cover);
  ByteReader in(bytes);
  return stack.read_on_trust(in) ? std::optional(stack.open()) : std::nullopt;
}

}  // namespace

std::uint64_t Exclusion::hash_of_unique_boxes() const {
  ByteWriter out;
  for (const std::vector<Ends>& box : paving_.unique()) {
    for (const Ends& side : box) out.put(side.lower, side.upper);
  }
  return hash_bytes(out.bytes);
}

std::string Exclusion::state() const {
  if (saved_ || (sample_ && is_running())) return {};
  return to_bytes(calls_, packed_boxes(cover_, settled_),
                  to_bytes(hash_of_unique_boxes(), packed_boxes(cover_, paving_.open()),
                           packed_boxes(cover_, paving_.aside()), radii_, boxes_, sampled_boxes_,
                           samples_, sample_work_, searched_since_sample_));
}

Work Exclusion::resume(std::string_view state) {
  Saved saved;
  std::string settled;
  ByteReader in(state);
  in.get(saved.calls, settled, saved.end);
  std::optional<std::vector<SearchBox>> boxes = unpacked_boxes(cover_, settled);
  if (!in.finished() || !boxes || saved.calls.empty() || !calls_.empty()) return 0;
  const auto is_odd = [&](const Call& call) {
    return std::max(call.work, call.work_left) > unlimited_work ||
           call.obstacle > Obstacle::singular || call.settled > boxes->size();
  };
  if (std::ranges::any_of(saved.calls, is_odd)) return 0;
  saved.settled = std::move(*boxes);
  return saved_.emplace(std::move(saved)).calls.back().work;
}

ExclusionReport Exclusion::replay(Work allowance) {
  Saved& saved = saved_.value();
  const bool is_expected = saved.calls[calls_.size()].allowance == allowance;
  saved.calls[calls_.size()].allowance = allowance;
  do {
    calls_.push_back(saved.calls[calls_.size()]);
  } while (!is_expected && calls_.size() < saved.calls.size());
  const Call call = calls_.back();
  for (; saved.next < call.settled && !stop_.requested(); ++saved.next)
    static_cast<void>(box_of_uniqueness(saved.settled[saved.next]));
  work_ = call.work;
  obstacle_ = call.obstacle;
  if (calls_.size() == saved.calls.size()) take_up(std::exchange(saved_, {}).value().end);
  ExclusionReport outcome = report();
  if (saved_ || calls_.empty()) outcome.work_left = call.work_left;
  return outcome;
}

// Short of all that was proved before, the search goes on over the whole cover.
void Exclusion::take_up(std::string_view end) {
  std::uint64_t unique = 0;
  std::string open;
  std::string packed_aside;
  std::vector<double> radii;
  ByteReader in(end);
  in.get(unique, open, packed_aside, radii, boxes_, sampled_boxes_, samples_, sample_work_,
         searched_since_sample_);
  const std::optional<std::vector<SearchBox>> aside = unpacked_boxes(cover_, packed_aside);
  if (!in.finished() || !aside || aside->size() != radii.size() || !(sampled_boxes_ >= 0) ||
      unique != hash_of_unique_boxes() || !paving_.resume_on_trust(open)) {
    samples_ = 0;
    obstacle_ = Obstacle::none;
    calls_.clear();
    return;
  }
  BoxStack& none = paving_.deal(0, 1)[0];
  for (const SearchBox& box : *aside) paving_.set_aside(box, none);
  paving_.collect();
  radii_ = std::move(radii);
}

}  // namespace isoroot

// A search on the graph as bytes. They hold no proof: the boxes that were settled are settled
// again.
#include <algorithm>

#include "boxes/graph_search.hpp"

namespace isoroot {

std::vector<std::uint64_t> GraphSearch::tally() const {
  return {paving_.roots().size(), paving_.clusters().size(), paving_.aside().size(),
          paving_.exact_roots().size()};
}

std::string GraphSearch::state() const {
  const auto packed = [&](const std::vector<SearchBox>& boxes) {
    ByteWriter out;
    BoxStack(space_, boxes).write(out);
    return std::move(out.bytes);
  };
  return to_bytes(packed(settled_), were_tails_, packed(paving_.open()), tally(), work_, scouting_,
                  boxes_, curve_met_at_.value_or(0));
}

void GraphSearch::resume(std::string_view state) {
  const FloatEnvironment environment;
  std::string settled;
  std::string open;
  std::vector<std::uint8_t> were_tails;
  std::vector<std::uint64_t> expected;
  Work work = 0;
  Work scouting = 0;
  Work curve_met_at = 0;
  std::uint64_t boxes = 0;
  ByteReader in(state);
  in.get(settled, were_tails, open, expected, work, scouting, boxes, curve_met_at);
  BoxStack saved(space_);
  ByteReader list(settled);
  if (!in.finished() || !saved.read_on_trust(list) || saved.open().size() != were_tails.size())
    return;
  BoxStack& none = paving_.deal(0, 1)[0];
  for (std::size_t k = 0; k < were_tails.size() && !stop_.requested(); ++k) {
    if (were_tails[k] != 0) {
      static_cast<void>(try_tails(saved.open()[k]));
    } else {
      note_and_settle(saved.open()[k], none);
    }
  }
  paving_.collect();
  // Short of all that was proved before, the search goes on over the whole space.
  if (stop_.requested() || tally() != expected || !paving_.resume_on_trust(open)) return;
  work_ = work;
  scouting_ = scouting;
  boxes_ = boxes;
  if (curve_met_at_) curve_met_at_ = curve_met_at;
}

bool GraphSearch::try_tails(const SearchBox& box) {
  const Work before = work_;
  const bool has_cut = clear_tails(box.sides);
  if (has_cut || work_ > before) {
    settled_.push_back(box);
    were_tails_.push_back(1);
  }
  return has_cut;
}

void GraphSearch::note_and_settle(const SearchBox& tiny, BoxStack& stack) {
  settled_.push_back(tiny);
  were_tails_.push_back(0);
  settle(tiny, stack);
}

}  // namespace isoroot

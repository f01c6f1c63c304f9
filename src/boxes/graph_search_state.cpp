// A search on the graph as bytes. They hold no proof: the boxes that were settled are settled
// again.
#include <algorithm>

#include "boxes/graph_search.hpp"
#include "boxes/uniqueness.hpp"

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
  return to_bytes(packed(settled_), moves_, packed(paving_.open()), tally(), work_, scouting_,
                  boxes_, curve_met_at_.value_or(0), next_guess_at_);
}

void GraphSearch::resume(std::string_view state) {
  const FloatEnvironment environment;
  std::string settled;
  std::string open;
  std::vector<Move> moves;
  std::vector<std::uint64_t> expected;
  Work work = 0;
  Work scouting = 0;
  Work curve_met_at = 0;
  Work next_guess_at = 0;
  std::uint64_t boxes = 0;
  ByteReader in(state);
  in.get(settled, moves, open, expected, work, scouting, boxes, curve_met_at, next_guess_at);
  BoxStack saved(space_);
  ByteReader list(settled);
  if (!in.finished() || !saved.read_on_trust(list) || saved.open().size() != moves.size()) return;
  BoxStack& none = paving_.deal(0, 1)[0];
  for (std::size_t k = 0; k < moves.size() && !stop_.requested(); ++k) {
    if (moves[k] == Move::try_exact_point) {
      note_and_try_exact_point(saved.open()[k]);
    } else if (moves[k] == Move::try_uniqueness) {
      try_uniqueness(saved.open()[k]);
    } else if (moves[k] == Move::try_newton) {
      try_newton(saved.open()[k]);
    } else if (moves[k] == Move::clear_tails) {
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
  next_guess_at_ = next_guess_at;
  if (curve_met_at_) curve_met_at_ = curve_met_at;
}

bool GraphSearch::try_tails(const SearchBox& box) {
  const Work before = work_;
  const bool has_cut = clear_tails(box.sides);
  if (has_cut || work_ > before) {
    settled_.push_back(box);
    moves_.push_back(Move::clear_tails);
  }
  return has_cut;
}

void GraphSearch::try_uniqueness(const SearchBox& box) {
  constexpr Work enclosures_of_a_try = 4;
  Budget budget(unlimited_work, stop_);
  std::optional<ProvedRoot> root = prove_if_regular(system_, box.sides, budget);
  const Work spent = budget.spent() + enclosures_of_a_try * system_.work_of_enclosure(53);
  work_ += spent;
  if (!root) {
    on_failed_uniqueness_ += spent;
    return;
  }
  settled_.push_back(box);
  moves_.push_back(Move::try_uniqueness);
  paving_.add(std::move(*root));
}

void GraphSearch::try_newton(const SearchBox& box) {
  Budget budget(unlimited_work, stop_);
  std::optional<ProvedRoot> root = prove_from_centre(system_, box.sides, budget);
  work_ += budget.spent();
  const auto is_known = [&](const ProvedRoot& known) {
    return is_subset(root->inner(), known.outer());
  };
  if (!root || std::ranges::any_of(paving_.roots(), is_known)) return;
  settled_.push_back(box);
  moves_.push_back(Move::try_newton);
  paving_.add(std::move(*root));
}

void GraphSearch::note_and_try_exact_point(const SearchBox& box) {
  settled_.push_back(box);
  moves_.push_back(Move::try_exact_point);
  try_exact_point(box.sides);
}

void GraphSearch::note_and_settle(const SearchBox& tiny, BoxStack& stack) {
  settled_.push_back(tiny);
  moves_.push_back(Move::settle);
  settle(tiny, stack);
}

}  // namespace isoroot

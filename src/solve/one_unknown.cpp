#include "solve/one_unknown.hpp"

#include <algorithm>
#include <atomic>
#include <limits>
#include <utility>

#include "base/parallel.hpp"
#include "proof/reduce/square_free.hpp"
#include "solve/listing.hpp"

namespace isoroot {
namespace {

/// A root's enclosure is at most 2^-this of the gap to the next one, so that even their rounded
/// values in the text differ.
constexpr int bits_below_gap = 7;
/// Roots that were found before a stop get this long to be told apart.
constexpr double seconds_to_part_after_stop = 0.1;

Float gap_between(const Interval<Float>& below, const Interval<Float>& above) {
  return subtract(above.lower(), below.upper(), Round::down);
}

bool is_small_beside(const Interval<Float>& side, const Float& gap) {
  return gap > 0.0 && ldexp(width_of(side), bits_below_gap) <= gap;
}

bool narrow_by(IsolatedRoot& root, std::int64_t bits, Budget& budget) {
  const Interval<Float> side = root.enclosure();
  return side.lower() == side.upper() ||
         root.narrow(magnitude_of(side).magnitude() - width_of(side).magnitude() + bits, budget);
}

// Each root to a double's precision, and further where its neighbour is close.
void part(std::vector<IsolatedRoot>& roots, const Stop& stop) {
  Budget budget(unlimited_work,
                stop.requested() ? Stop(nullptr, seconds_to_part_after_stop) : stop);
  for (std::size_t k = 0; k < roots.size(); ++k) {
    if (!roots[k].narrow(std::numeric_limits<double>::digits, budget)) return;
    for (std::int64_t bits = 2 * bits_below_gap; k > 0; bits *= 2) {
      const Interval<Float> below = roots[k - 1].enclosure();
      const Interval<Float> above = roots[k].enclosure();
      const Float gap = gap_between(below, above);
      if (is_small_beside(below, gap) && is_small_beside(above, gap)) break;
      const bool first_is_wider = width_of(below) > width_of(above);
      if (!narrow_by(roots[first_is_wider ? k - 1 : k], bits, budget)) return;
    }
  }
}

// For each root: no other root, and no other enclosure, is nearer than this to its enclosure.
std::vector<Float> clearances(const IsolatedRoots& found) {
  std::vector<Float> all;
  std::optional<Interval<Float>> previous;
  for (const IsolatedRoot& root : found.roots) {
    const Interval<Float> side = root.enclosure();
    all.push_back(magnitude_of(side) + 1.0);
    if (found.only_within) {
      all.back() = std::min({all.back(), gap_between(found.only_within->lower(), side),
                             gap_between(side, found.only_within->upper())});
    }
    if (previous) {
      const Float gap = gap_between(*previous, side);
      for (Float& room : std::span(all).last(2)) room = std::min(room, gap);
    }
    previous = side;
  }
  return all;
}

Decision place_in(const Region& region, IsolatedRoot& root, Budget& budget) {
  for (const Inequality& condition : region.conditions()) {
    const Rational& slope = condition.p.terms()[0].coefficient;
    const std::optional<int> side =
        root.compare(-evaluate(condition.p, std::array{Rational()}) / slope, budget);
    if (!side) return Decision::undecided;
    if (!condition.admits(slope.sign() * *side)) return Decision::outside;
  }
  return Decision::inside;
}

}  // namespace

Multiplicities::Multiplicities(const Problem& problem) {
  std::ranges::transform(problem.layers, std::back_inserter(layers_), integer_coefficients);
}

// Each layer's roots are simple and are among the first's. So a layer has the root exactly if it
// changes sign across the side.
int Multiplicities::within(const Interval<Float>& side) const {
  const auto has_root = [&](const std::vector<Integer>& layer) {
    return sign_at(layer, side.lower()) != sign_at(layer, side.upper());
  };
  if (layers_.empty()) return 1;
  return static_cast<int>(std::partition_point(layers_.begin() + 1, layers_.end(), has_root) -
                          layers_.begin());
}

bool paths_are_cheaper(const Form& form) {
  // Longer coefficients, on average over the degrees, mostly cancel beyond what doubles can follow.
  constexpr double most_bits = 128;
  // In units of work, as measured on random polynomials and on trinomials.
  constexpr double for_a_pass = 3e6, for_a_path = 5000, for_a_term_on_a_path = 70;
  constexpr double for_the_degree_cubed = 0.05;
  const double n = form.equations[0].degree();
  const auto terms = static_cast<double>(form.equations[0].terms().size());
  return terms * static_cast<double>(form.bits) <= most_bits * n &&
         for_a_pass + n * (for_a_path + terms * for_a_term_on_a_path) <
             for_the_degree_cubed * n * n * n;
}

std::vector<RealSolution> solutions_of(const Problem& problem, IsolatedRoots& found,
                                       const Stop& stop) {
  part(found.roots, stop);
  const std::vector<Float> rooms = clearances(found);
  const Multiplicities multiplicities(problem);
  std::vector<RealSolution> solutions;
  for (std::size_t k = 0; k < rooms.size(); ++k) {
    IsolatedRoot& root = found.roots[k];
    if (!is_small_beside(root.enclosure(), rooms[k])) continue;
    const Interval<Float> alone = widened(root.enclosure(), ldexp(rooms[k], -bits_below_gap - 1));
    const auto enclosure = [&root, stop](int precision) {
      Budget budget(unlimited_work, stop);
      if (precision > 0) std::ignore = root.narrow(precision, budget);
      return Box<Float>{root.enclosure()};
    };
    solutions.push_back({{alone}, enclosure, multiplicities.within(alone)});
  }
  return solutions;
}

bool list_isolated(const Problem& problem, IsolatedRoots found, const Region& region,
                   Accuracy accuracy, int threads, const Stop& stop, Result& result) {
  part(found.roots, stop);
  const std::vector<Float> rooms = clearances(found);
  const Multiplicities multiplicities(problem);
  accuracy.shifts = {0};

  // By Cauchy's bound, a root at 0 is far more than this away from any other, real or not.
  const Float around_zero = power_of_two(-problem.forms[0].bits - 128);

  std::vector<std::optional<RealRoot>> listed(rooms.size());
  std::atomic<std::uint64_t> outside = 0;
  std::atomic<bool> finished = !found.only_within;
  parallel_for(threads, listed.size(), [&](std::size_t k) {
    IsolatedRoot& root = found.roots[k];
    Budget budget(unlimited_work, stop);
    const Interval<Float> side = root.enclosure();
    const Decision place =
        is_small_beside(side, rooms[k]) ? place_in(region, root, budget) : Decision::undecided;
    if (place == Decision::undecided) finished = false;
    if (place == Decision::outside) ++outside;
    if (place != Decision::inside) return;
    Float margin = ldexp(rooms[k], -bits_below_gap - 1);
    if (holds_zero(side)) margin = std::min(margin, around_zero);
    RealRoot& entry = listed[k].emplace();
    entry.multiplicity = multiplicities.within(widened(side, margin));
    const Float width = ldexp(accuracy.allowed(side, 0), -3);
    const bool narrow = root.narrow(magnitude_of(side).magnitude() - width.magnitude() + 1, budget);
    if (!narrow) finished = false;
    entry.box = {
        side_text(round_outward(root.enclosure(), margin, narrow ? accuracy : hasty({0}), 0))};
  });
  for (std::optional<RealRoot>& entry : listed) {
    if (entry) result.real_roots.push_back(std::move(*entry));
  }
  result.outside_region = outside;
  if (!found.only_within)
    result.nonreal_count = problem.forms[0].equations[0].degree() - rooms.size();
  return finished;
}

}  // namespace isoroot

#include "proof/roots/real_solution.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>
#include <utility>

#include "proof/exact/real_roots.hpp"
#include "proof/reduce/square_free.hpp"
#include "proof/roots/zero_test.hpp"

namespace isoroot {
namespace {

// A contraction of so few unknowns is over at once. So a root that was proved before a stop can
// still be narrowed enough to be printed.
constexpr std::size_t most_unknowns_past_a_stop = 32;
// An isolated root's enclosure is at most 2^-this of the gap to the next one, so that even their
// rounded values in the text differ.
constexpr int bits_below_gap = 7;
// Roots that were isolated before a stop get this long to be told apart.
constexpr double seconds_to_part_after_stop = 0.1;

class Multiplicities {
 public:
  explicit Multiplicities(const Problem& problem) {
    std::ranges::transform(problem.square_free_parts, std::back_inserter(parts_),
                           integer_coefficients);
  }

  // The root is the only one in its side, whose ends are no roots. Each part's roots are simple and
  // are among the first's. So a part has the root exactly if it changes sign across the side.
  [[nodiscard]] int of(RealSolution& root) const {
    if (parts_.empty()) return 1;
    const Interval<Float>& side = root.alone()[0];
    const auto has_root = [&](const std::vector<Integer>& part) {
      return sign_at(part, side.lower()) != sign_at(part, side.upper());
    };
    return static_cast<int>(std::partition_point(parts_.begin() + 1, parts_.end(), has_root) -
                            parts_.begin());
  }

 private:
  std::vector<std::vector<Integer>> parts_;
};

// For the enclosed system if there is one, and else for the problem's own.
class RegularSolution : public RealSolution {
 public:
  RegularSolution(ProvedRoot& root, const Problem& problem, const EnclosedSystem* enclosed,
                  const Stop& stop)
      : RealSolution({}, 1), root_(root), problem_(problem), enclosed_(enclosed), stop_(stop) {}

  // Each contraction about doubles the bits, so two keep up with a precision that doubles.
  Box<Float> enclosure(int precision) override {
    for (int k = 0; k < 2 && precision > 0; ++k) {
      const Stop heeded = root_.outer().size() > most_unknowns_past_a_stop ? stop_ : Stop();
      if (!heeded.requested()) root_.contract(system_at(precision), precision, heeded);
    }
    return unscaled(root_.inner(), problem_.shifts);
  }
  bool narrow_to(const Accuracy& accuracy) override {
    const int precision = finer(static_cast<int>(-accuracy.relative.magnitude()));
    return narrowing(system_at(precision), root_, accuracy, stop_);
  }
  [[nodiscard]] std::vector<DecimalSide> printed(const Accuracy& accuracy) const override {
    return printed_box(root_, accuracy);
  }
  // Most listings never ask for it.
  const Box<Float>& alone() override {
    if (alone_.empty()) alone_ = unscaled(root_.outer(), problem_.shifts);
    return alone_;
  }

 private:
  [[nodiscard]] const ProofSystem& system_at(int precision) const {
    return enclosed_ != nullptr ? enclosed_->at(precision) : *problem_.proof;
  }

  ProvedRoot& root_;
  const Problem& problem_;
  const EnclosedSystem* enclosed_;
  const Stop& stop_;
};

// Its boxes are within reach / 128 of the root. So they hold no other, and meet no other such box.
class ExactSolution : public RealSolution {
 public:
  ExactSolution(ExactRoot& root, const Problem& problem, const Stop& stop)
      : RealSolution(root.point.box(), root.multiplicity),
        root_(root),
        problem_(problem),
        budget_(unlimited_work, stop) {
    for (Interval<Float>& side : alone_) side = widened(side, margin());
    alone_ = unscaled(std::move(alone_), problem.shifts);
  }

  Box<Float> enclosure(int precision) override {
    while (root_.point.precision() < precision && root_.point.narrow(budget_)) continue;
    return unscaled(root_.point.box(), problem_.shifts);
  }
  bool narrow_to(const Accuracy& accuracy) override {
    const auto is_narrow = [&] { return accuracy.is_met_by(root_.point.box()); };
    while (!is_narrow() && root_.point.narrow(budget_)) continue;
    return is_narrow();
  }
  [[nodiscard]] std::vector<DecimalSide> printed(const Accuracy& accuracy) const override {
    std::vector<DecimalSide> box;
    for (const Interval<Float>& side : root_.point.box())
      box.push_back(round_outward(side, margin(), accuracy, box.size()));
    return box;
  }
  [[nodiscard]] const ExactRoot* exact() const override { return &root_; }

 private:
  [[nodiscard]] Float margin() const { return ldexp(root_.reach, -8); }

  ExactRoot& root_;
  const Problem& problem_;
  Budget budget_;
};

// Lowers the reach until whatever is within reach / 128 of the root misses the outer boxes of the
// regular roots. The root is in none of them, so this ends.
void keep_apart(ExactRoot& root, const DisjointRoots& regular) {
  Budget budget;
  const auto is_near = [&](const ProvedRoot& other) {
    const auto meets = [&](const Interval<Float>& a, const Interval<Float>& b) {
      return subtract(a.lower(), b.upper(), Round::down) <= ldexp(root.reach, -7) &&
             subtract(b.lower(), a.upper(), Round::down) <= ldexp(root.reach, -7);
    };
    return std::ranges::equal(root.point.box(), other.outer(), meets);
  };
  while (std::ranges::any_of(regular.reals(), is_near)) {
    root.reach = ldexp(root.reach, -16);
    if (!root.fit(budget)) throw std::runtime_error("two roots could not be told apart");
  }
}

// Its unknown is not scaled.
class IsolatedSolution : public RealSolution {
 public:
  IsolatedSolution(IsolatedRoot& root, const Float& clearance, const Problem& problem,
                   const Stop& stop)
      : RealSolution({}, 1),
        root_(root),
        first_(root.enclosure()),
        margin_(ldexp(clearance, -bits_below_gap - 1)),
        budget_(unlimited_work, stop) {
    alone_ = {widened(first_, margin_)};
    // By Cauchy's bound, a root at 0 is far more than this away from any other, real or not.
    if (holds_zero(first_)) margin_ = std::min(margin_, power_of_two(-problem.forms[0].bits - 128));
  }

  Box<Float> enclosure(int precision) override {
    if (precision > 0) std::ignore = root_.narrow(precision, budget_);
    return {root_.enclosure()};
  }
  bool narrow_to(const Accuracy& accuracy) override {
    const Float width = without_shift(accuracy).width_to_print(first_, 0);
    return root_.narrow(magnitude_of(first_).magnitude() - width.magnitude() + 1, budget_);
  }
  [[nodiscard]] std::vector<DecimalSide> printed(const Accuracy& accuracy) const override {
    return {round_outward(root_.enclosure(), margin_, without_shift(accuracy), 0)};
  }
  // An exact comparison needs no zero test.
  Decision place_in(const Region& region, const ZeroTest& /*test*/) override {
    for (const Inequality& condition : region.conditions()) {
      const Rational& slope = condition.p.terms()[0].coefficient;
      const Rational limit = -evaluate(condition.p, std::array{Rational()}) / slope;
      const std::optional<int> side = root_.compare(limit, budget_);
      if (!side) return Decision::undecided;
      if (!condition.admits(slope.sign() * *side)) return Decision::outside;
    }
    return Decision::inside;
  }

 private:
  static Accuracy without_shift(const Accuracy& a) { return {{0}, a.relative, a.tolerance}; }

  IsolatedRoot& root_;
  Interval<Float> first_;
  Float margin_;
  Budget budget_;
};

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
void tell_apart(std::vector<IsolatedRoot>& roots, const Stop& stop) {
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

}  // namespace

Decision RealSolution::place_in(const Region& region, const ZeroTest& test) {
  Box<Float> box = enclosure(0);
  if (const Decision place = region.place_of(box); place != Decision::undecided) return place;
  int precision = 0;
  return test.decide(
      region.conditions(),
      {[&](const Polynomial& p) { return enclose(p, box, working_bits(precision)); },
       [&](const std::vector<Polynomial>& p) { return test.vanishing(p, alone(), box, precision); },
       [&] {
         box = enclosure(precision = finer(precision));
         return precision;
       }});
}

RealSolutions solutions_of(DisjointRoots& regular, ExactRoots& exact, const Problem& problem,
                           const Stop& stop) {
  const Multiplicities multiplicities(problem);
  RealSolutions all;
  for (ProvedRoot& root : regular.reals()) {
    all.push_back(std::make_unique<RegularSolution>(root, problem, nullptr, stop));
    all.back()->multiplicity = multiplicities.of(*all.back());
  }
  for (ExactRoot& root : exact.reals()) {
    keep_apart(root, regular);
    all.push_back(std::make_unique<ExactSolution>(root, problem, stop));
  }
  return all;
}

RealSolutions solutions_of(DisjointRoots& regular, const EnclosedSystem& f, const Problem& problem,
                           const Stop& stop) {
  RealSolutions all;
  for (ProvedRoot& root : regular.reals())
    all.push_back(std::make_unique<RegularSolution>(root, problem, &f, stop));
  return all;
}

RealSolutions solutions_of(IsolatedRoots& found, const Problem& problem, const Stop& stop) {
  tell_apart(found.roots, stop);
  const std::vector<Float> rooms = clearances(found);
  const Multiplicities multiplicities(problem);
  RealSolutions all;
  for (std::size_t k = 0; k < rooms.size(); ++k) {
    if (!is_small_beside(found.roots[k].enclosure(), rooms[k])) continue;
    all.push_back(std::make_unique<IsolatedSolution>(found.roots[k], rooms[k], problem, stop));
    all.back()->multiplicity = multiplicities.of(*all.back());
  }
  return all;
}

Image image_in(const Region& region, RealSolution& root, const Accuracy& accuracy,
               const ZeroTest& test) {
  Decision place = region.is_everything() ? Decision::inside : root.place_in(region, test);
  if (place == Decision::outside) return {};
  Image image{.is_finished = root.narrow_to(accuracy), .multiplicity = root.multiplicity};
  Box<Float> box = root.enclosure(0);
  if (place == Decision::undecided) place = region.place_of(box);
  if (place == Decision::outside) return {};
  image.copies.push_back({root.printed(image.is_finished ? accuracy : accuracy.hasty()),
                          std::move(box), place == Decision::undecided});
  return image;
}

}  // namespace isoroot

#include "proof/fit/residuals.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace isoroot::squares {
namespace {

template <class Visit>
void for_each_in(Unknowns set, Visit visit) {
  for (; set != 0; set &= set - 1) visit(static_cast<std::size_t>(std::countr_zero(set)));
}

std::size_t count_of(Unknowns set) { return static_cast<std::size_t>(std::popcount(set)); }
std::size_t rank_in(Unknowns set, std::size_t j) {
  return count_of(set & ((Unknowns{1} << j) - 1));
}

}  // namespace

// For each step u, at a point x of the box with d = x - centre:
//   u(centre) is in `at_centre`, and u is in `range` where the linear unknowns are at the centre;
//   u(x) - u(centre) is in the sum of slope[j] d[j],
//   and in the sum of gradient[j] d[j] and of bend[j, k] d[j] d[k], where k is not linear.
// Of a step that is not smooth, only the range and the slopes in the linear unknowns hold.
class Residuals::Jets {
 public:
  // Without sides, only the values and the gradients are worked out.
  Jets(const Residuals& residuals, const Vector& centre, const std::vector<Ends>* sides)
      : r_(residuals),
        steps_(r_.tape_),
        n_(r_.tape_.unknowns),
        is_full_(sides != nullptr),
        at_centre(r_.tape_.steps.size()),
        range(at_centre.size()),
        is_smooth(at_centre.size(), 1) {
    std::size_t size = 0;
    places_.reserve(r_.uses_.size());
    for (const Unknowns uses : r_.uses_) {
      places_.push_back({size, count_of(uses)});
      size += count_of(uses) * (is_full_ ? 2 + count_of(uses & ~r_.linear_) : 1);
    }
    entries_.assign(size, exactly(0));
    for (std::uint32_t j = 0; j < n_; ++j) {
      at_centre[j] = exactly(centre[j]);
      gradient(j, j) = exactly(1);
      if (!is_full_) continue;
      range[j] = has(r_.linear_, j) ? at_centre[j] : range_of((*sides)[j]);
      slope(j, j) = exactly(1);
    }
    for (const std::uint32_t k : r_.needed_) take_step(k);
  }

  // A step has entries only for the unknowns that it uses.
  Range& gradient(std::size_t k, std::size_t j) { return entry(k, 0, j); }
  Range& slope(std::size_t k, std::size_t j) { return entry(k, 1, j); }
  Range& bend(std::size_t k, std::size_t j, std::size_t q) {
    return entry(k, 2 + rank_in(r_.uses_[k] & ~r_.linear_, q), j);
  }

 private:
  struct Place {
    std::size_t start, length_of_line;
  };
  Range& entry(std::size_t k, std::size_t line, std::size_t j) {
    return entries_[places_[k].start + line * places_[k].length_of_line + rank_in(r_.uses_[k], j)];
  }

  // Adds an operand's terms, times one factor for the slopes and another for the rest.
  template <class Times, class SlopeTimes>
  void add(std::uint32_t k, std::uint32_t u, Times times, SlopeTimes slope_times) {
    for_each_in(r_.uses_[u], [&](std::size_t j) {
      gradient(k, j) = gradient(k, j) + times(gradient(u, j));
      if (!is_full_) return;
      slope(k, j) = slope(k, j) + slope_times(slope(u, j));
      if (u < n_) return;
      for_each_in(r_.uses_[u] & ~r_.linear_,
                  [&](std::size_t q) { bend(k, j, q) = bend(k, j, q) + times(bend(u, j, q)); });
    });
  }
  void add_scaled(std::uint32_t k, std::uint32_t u, const Range& factor, const Range& for_slopes) {
    add(
        k, u, [&](const Range& x) { return factor * x; },
        [&](const Range& x) { return for_slopes * x; });
  }
  // Adds the factor times the changes of u and of v, which has no linear unknown.
  void add_product(std::uint32_t k, std::uint32_t u, std::uint32_t v, const Range& factor) {
    for_each_in(is_full_ ? r_.uses_[u] : 0, [&](std::size_t j) {
      const Range first = factor * slope(u, j);
      for_each_in(r_.uses_[v],
                  [&](std::size_t q) { bend(k, j, q) = bend(k, j, q) + first * slope(v, q); });
    });
  }

  void take_step(std::uint32_t k) {
    const Tape& tape = r_.tape_;
    const Tape::Step& step = tape.steps[k];
    if (step.is_fixed) {
      at_centre[k] = range[k] = range_of(step.value);
      return;
    }
    tape.for_each_operand(step, [&](std::uint32_t u) { is_smooth[k] &= is_smooth[u]; });
    at_centre[k] = value_of_step(steps_, tape, k, at_centre.data());
    if (is_full_) range[k] = value_of_step(steps_, tape, k, range.data());
    if (step.kind == Tape::Kind::sum) {
      for (std::uint32_t t = step.left; t < step.right; ++t) {
        const auto times = [&](const Range& x) { return steps_.times_factor(t, x); };
        add(k, tape.terms[t].step, times, times);
      }
    } else if (step.kind == Tape::Kind::product) {
      const bool swaps = (r_.uses_[step.right] & r_.linear_) != 0;
      const std::uint32_t u = swaps ? step.right : step.left;
      const std::uint32_t v = swaps ? step.left : step.right;
      add_scaled(k, u, at_centre[v], range[v]);
      add_scaled(k, v, at_centre[u], at_centre[u]);
      add_product(k, u, v, exactly(1));
    } else if (is_smooth[k] != 0) {
      is_smooth[k] = take_function(k) ? 1 : 0;
    }
  }

  // Returns whether it is smooth. A corner has slopes and no curvature, and gets a wide gradient.
  bool take_function(std::uint32_t k) {
    const Tape::Step& step = r_.tape_.steps[k];
    const std::uint32_t u = step.left;
    const std::uint32_t v = step.is_binary() ? step.right : u;
    const Ends domain = domain_of(step);
    const auto are_bounded = [](const auto& list) { return std::ranges::all_of(list, is_bounded); };
    if (!(domain.lower < at_centre[u].lower.v && at_centre[u].upper.v < domain.upper)) return false;
    std::array<Range, 2> first =
        slopes_of_step(steps_, r_.tape_, k, at_centre[u], at_centre[v], at_centre[k]);
    if (!is_bounded(at_centre[k]) || !are_bounded(first)) return false;
    std::array<Range, 2> slopes = first;
    if (is_full_) {
      const Range x = lane::meet(range[u], range_of(domain));
      slopes = slopes_of_step(steps_, r_.tape_, k, x, range[v], range[k]);
      if (!is_bounded(range[k]) || !are_bounded(slopes)) return false;
      const std::array<Range, 3> second = curvatures(k, x, slopes);
      if (!are_bounded(second)) {
        first = slopes;
      } else {
        add_product(k, u, u, exactly(0.5) * second[0]);
        if (step.is_binary()) add_product(k, u, v, second[1]);
        if (step.is_binary()) add_product(k, v, v, exactly(0.5) * second[2]);
      }
    }
    add_scaled(k, u, first[0], slopes[0]);
    if (step.is_binary()) add_scaled(k, v, first[1], slopes[1]);
    return true;
  }

  // In the first operand, which is in x; in both; and in the second.
  std::array<Range, 3> curvatures(std::uint32_t k, const Range& x,
                                  const std::array<Range, 2>& slopes) {
    const Tape::Step& step = r_.tape_.steps[k];
    if (!step.is_binary())
      return {steps_.curvature(k, x, range[k], slopes[0]), exactly(0), exactly(0)};
    if (step.kind != Tape::Kind::real_power) return {entire(), entire(), entire()};
    const Range& exponent = range[step.right];
    return {quotient((exponent - exactly(1)) * slopes[0], x),
            quotient(range[k] + exponent * slopes[1], x), slopes[1] * lane::log(x)};
  }

  const Residuals& r_;
  LaneSteps<1> steps_;
  std::size_t n_;
  bool is_full_;
  std::vector<Place> places_;  // Of each step.
  std::vector<Range> entries_;

 public:
  std::vector<Range> at_centre, range;
  std::vector<std::uint8_t> is_smooth;
};

Residuals::Residuals(const expr::Model& model) : tape_(tape_of(model)), uses_(tape_.steps.size()) {
  std::vector<bool> is_needed(tape_.steps.size());
  for (const std::uint32_t k : tape_.equations) is_needed[k] = true;
  for (auto k = static_cast<std::uint32_t>(tape_.steps.size()); k-- > tape_.unknowns;) {
    if (!is_needed[k]) continue;
    needed_.push_back(k);
    tape_.for_each_operand(tape_.steps[k], [&](std::uint32_t u) { is_needed[u] = true; });
  }
  std::ranges::reverse(needed_);
  for (std::uint32_t j = 0; j < tape_.unknowns; ++j) uses_[j] = Unknowns{1} << j;
  for (const std::uint32_t k : needed_)
    tape_.for_each_operand(tape_.steps[k], [&](std::uint32_t u) { uses_[k] |= uses_[u]; });
  for (std::uint32_t j = 0; j < tape_.unknowns; ++j) {
    if (is_affine_in(linear_ | uses_[j])) linear_ |= uses_[j];
  }
  constexpr Work for_a_call = 250, for_an_entry = 25;
  for (const std::uint32_t k : needed_) {
    const auto entries = std::popcount(uses_[k]) * (2 + std::popcount(uses_[k] & ~linear_));
    work_ += for_an_entry * entries + (tape_.steps[k].kind == Tape::Kind::call ? for_a_call : 0);
  }
}

bool Residuals::is_affine_in(Unknowns set) const {
  return std::ranges::all_of(needed_, [&](std::uint32_t k) {
    const Tape::Step& step = tape_.steps[k];
    return step.kind == Tape::Kind::sum || (uses_[k] & set) == 0 ||
           (step.kind == Tape::Kind::product &&
            ((uses_[step.left] & set) == 0 || (uses_[step.right] & set) == 0));
  });
}

Residuals::Expansion Residuals::expansion(const std::vector<Ends>& sides, Vector centre) const {
  const std::size_t n = tape_.unknowns;
  const std::vector<Range> zeros(rows(), exactly(0));
  Vector reach(n);  // From the centre.
  Unknowns unbounded = 0;
  for (std::size_t j = 0; j < n; ++j) {
    centre[j] = std::clamp(centre[j], sides[j].lower, sides[j].upper);
    reach[j] = std::max(centre[j] - sides[j].lower, sides[j].upper - centre[j]);
    if (reach[j] == lane::infinity && !has(linear_, j)) unbounded |= uses_[j];
  }
  Jets jets(*this, centre, &sides);
  Expansion e{{sides, centre, zeros, std::vector(n, zeros)},
              {Vector(n), std::vector(n, Vector(n))}};
  ResidualForm::Parts& form = e.parts;
  for_each_in(nonlinear() & ~unbounded, [&](std::size_t q) {
    for (std::size_t j = 0; j < n; ++j) {
      if (has(linear_, j) || (j <= q && !has(unbounded, j))) form.bends.push_back({j, q, zeros});
    }
  });
  for (std::size_t i = 0; i < rows(); ++i) {
    const std::uint32_t k = tape_.equations[i];
    const bool is_smooth = jets.is_smooth[k] != 0;
    if (is_bounded(jets.at_centre[k])) e.steepness.rounding += width(jets.at_centre[k]);
    bool takes_order_2 = is_smooth && uses_[k] != 0 && (uses_[k] & unbounded) == 0;
    double error = 0;  // Of order 2, at the centre of the linear unknowns.
    for_each_in(uses_[k], [&](std::size_t j) {
      const bool is_linear = has(linear_, j);
      e.steepness.slopes[j] = is_smooth || is_linear
                                  ? std::max(e.steepness.slopes[j], magnitude(jets.slope(k, j)))
                                  : lane::infinity;
      double spread = width(jets.gradient(k, j)) / 2;
      for_each_in(is_smooth ? uses_[k] & ~linear_ : 0, [&](std::size_t q) {
        const double size = magnitude(jets.bend(k, j, q));
        e.steepness.bends[j][q] = std::max(e.steepness.bends[j][q], size);
        spread += size * reach[q];
      });
      if (!is_linear) error += spread * reach[j];
      if (is_linear && !(spread <= width(jets.slope(k, j)))) takes_order_2 = false;
    });
    takes_order_2 = takes_order_2 && error <= width(jets.range[k]) / 2;
    form.constant[i] = takes_order_2 ? jets.at_centre[k] : jets.range[k];
    for_each_in(takes_order_2 ? uses_[k] : uses_[k] & linear_, [&](std::size_t j) {
      form.slopes[j][i] = takes_order_2 ? jets.gradient(k, j) : jets.slope(k, j);
    });
    if (!takes_order_2) continue;
    for (auto& [j, q, entries] : form.bends) {
      if (!has(uses_[k], j) || !has(uses_[k], q)) continue;
      entries[i] = jets.bend(k, j, q);
      if (j != q && !has(linear_, j)) entries[i] = entries[i] + jets.bend(k, q, j);
    }
  }
  return e;
}

Linearization Residuals::linearization(const Vector& point) const {
  Jets jets(*this, point, nullptr);
  Linearization result{Vector(rows()), std::vector(point.size(), Vector(rows()))};
  for (std::size_t i = 0; i < rows(); ++i) {
    const std::uint32_t k = tape_.equations[i];
    const auto middle = [&](const Range& x) {
      return is_bounded(x) ? x.lower.v / 2 + x.upper.v / 2
                           : std::numeric_limits<double>::quiet_NaN();
    };
    result.values[i] = middle(jets.at_centre[k]);
    for_each_in(uses_[k],
                [&](std::size_t j) { result.slopes[j][i] = middle(jets.gradient(k, j)); });
  }
  return result;
}

}  // namespace isoroot::squares

#include "proof/exclude/cover.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "proof/exclude/bounds.hpp"
#include "proof/exclude/chebyshev_builder.hpp"

namespace isoroot {
namespace {

constexpr double no_limit = std::numeric_limits<double>::infinity();

// A wider range is searched as if it were unbounded, and clipped: bisection would spend most of
// its time, and of a double's digits, in coming down to the scale of the roots.
constexpr double widest_affine_range = 0x1p12;
// Gives a scale to an unknown that is limited to 0.
constexpr double least_affine_size = 0x1p-500;

constexpr Work work_to_rewrite_a_term = 100;

Ends outer_side(const Limits& limits, const Frame& frame, std::size_t j) {
  const auto end = [&](const std::optional<Rational>& x, Round round, double absent) {
    return x ? directed_double(frame.to_local(j, *x), round) : absent;
  };
  return {end(limits.lower, Round::down, -no_limit), end(limits.upper, Round::up, no_limit)};
}

// Holds the interval that was rounded to this one, also after an overflow.
Ends let_out(double lower, double upper) {
  constexpr double largest = std::numeric_limits<double>::max();
  return {Outward<double>::down(std::min(lower, largest)),
          Outward<double>::up(std::max(upper, -largest))};
}

// Holds side * 2^shift.
Ends shifted_side(const Ends& side, int shift) {
  return let_out(std::ldexp(side.lower, shift), std::ldexp(side.upper, shift));
}

Ends common_side(const Ends& a, const Ends& b) {
  return {std::max(a.lower, b.lower), std::min(a.upper, b.upper)};
}

// Holds every y / w with w != 0.
Ends side_quotient(const Ends& y, const Ends& w) {
  if (w.lower <= 0 && 0 <= w.upper) return {-no_limit, no_limit};
  const auto [low, high] =
      std::minmax({y.lower / w.lower, y.lower / w.upper, y.upper / w.lower, y.upper / w.upper});
  return let_out(low, high);
}

// A linear equation with a constant term keeps the roots away from the origin. With this s for the
// unknowns that have no shift, w is never the largest, and the charts lose a dimension.
int projective_shift(const DyadicSystem& f, const std::vector<std::optional<int>>& shifts) {
  constexpr std::int64_t least_shift = -32;
  for (const DyadicPolynomial& p : f) {
    if (degree(p) != 1) continue;
    Float constant;
    Float slope;
    for (const DyadicTerm& term : p) {
      const bool is_constant = term.monomial.empty();
      if (is_constant) constant = term.coefficient;
      if (!is_constant && !shifts[term.monomial[0].variable]) slope += abs(term.coefficient);
    }
    const std::int64_t shift = constant.magnitude() - slope.magnitude() - 1;
    if (least_shift <= shift && shift < 0) return static_cast<int>(shift);
  }
  return 0;
}

}  // namespace

Cover::Cover(const DyadicSystem& given, const std::vector<Limits>& region, Budget& budget,
             Frame frame)
    : region_(region), frame_(std::move(frame)) {
  const FloatEnvironment environment;
  DyadicSystem f = frame_.to_local(given);
  std::vector<Ends> bounds;
  for (const Limits& limits : region) {
    const Ends side = limits_.emplace_back(outer_side(limits, frame_, limits_.size()));
    const bool narrow = side.upper - side.lower <= widest_affine_range;
    bounds.push_back(narrow ? side : Ends{-no_limit, no_limit});
  }
  bounds = bound_real_roots(f, std::move(bounds), budget);

  for (std::uint32_t j = 0; j < limits_.size(); ++j) {
    const auto [lower, upper] = limits_[j] = common_side(limits_[j], bounds[j]);
    if (upper < lower) return;
    if (bounds[j].upper < no_limit) {
      shifts_.emplace_back(std::ilogb(std::max({-lower, upper, least_affine_size})) + 1);
    } else {
      shifts_.emplace_back();
      projective_.push_back(j);
      clips_ = clips_ || lower > -no_limit || upper < no_limit;
    }
  }
  common_shift_ = projective_shift(f, shifts_);
  std::optional<ChebyshevProgram> program;
  Work terms = 0;
  for (const DyadicPolynomial& p : f) terms += p.size();
  if (budget.spend(work_to_rewrite_a_term * terms)) {
    const DyadicSystem g = in_coordinates(std::move(f));
    has_root_at_infinity_ = has_root_at_an_axis(g);
    const std::size_t coordinates = limits_.size() + (projective_.empty() ? 0 : 1);
    program = chebyshev_program(g, static_cast<std::uint32_t>(coordinates), budget);
  }
  is_too_large_ = !program;
  if (is_too_large_) return;
  program_ = std::move(*program);
  make_charts();
}

DyadicSystem Cover::in_coordinates(DyadicSystem g) const {
  const auto projective_degree = [&](const DyadicTerm& term) {
    std::uint32_t sum = 0;
    for (const Power& power : term.monomial) sum += shifts_[power.variable] ? 0 : power.exponent;
    return sum;
  };
  for (DyadicPolynomial& p : g) {
    std::uint32_t highest = 0;
    for (const DyadicTerm& term : p) highest = std::max(highest, projective_degree(term));
    for (DyadicTerm& term : p) {
      std::int64_t shift = 0;
      for (const Power& power : term.monomial) {
        shift += std::int64_t{power.exponent} * shifts_[power.variable].value_or(common_shift_);
      }
      term.coefficient = ldexp(term.coefficient, shift);
      if (const std::uint32_t lacking = highest - projective_degree(term); lacking > 0) {
        term.monomial.push_back({static_cast<std::uint32_t>(limits_.size()), lacking});
      }
    }
  }
  return g;
}

// Whether all terms vanish where w and all unbounded y_j but one are 0.
bool Cover::has_root_at_an_axis(const DyadicSystem& g) const {
  std::vector<bool> survives(limits_.size() + 1);
  for (const DyadicPolynomial& p : g) {
    for (const DyadicTerm& term : p) {
      std::size_t count = 0;
      std::uint32_t only = 0;
      for (const Power& power : term.monomial) {
        if (power.variable < shifts_.size() && shifts_[power.variable]) continue;
        ++count;
        only = power.variable;
      }
      if (count == 0) return false;
      if (count == 1) survives[only] = true;
    }
  }
  return std::ranges::any_of(projective_, [&](std::uint32_t j) {
    return !survives[j] && limits_[j].upper - limits_[j].lower == no_limit;
  });
}

void Cover::make_charts() {
  constexpr Ends unit{-1, 1};
  SearchBox cube;
  for (std::size_t j = 0; j < limits_.size(); ++j) {
    cube.sides.push_back(shifts_[j] ? common_side(unit, shifted_side(limits_[j], -*shifts_[j]))
                                    : unit);
  }
  if (projective_.empty()) {
    charts_ = {cube};
    return;
  }
  // (y, w) and (-y, -w) are one point, so one sign may be fixed: that of w, or of the largest.
  cube.sides.push_back({clips_ ? 0.0 : -1.0, 1});
  const auto add_chart = [&](std::size_t j, double value) {
    SearchBox chart = cube;
    chart.sides[j] = {value, value};
    if (clip(chart)) charts_.push_back(std::move(chart));
  };
  for (const std::uint32_t j : projective_) {
    add_chart(j, 1);
    if (clips_) add_chart(j, -1);
  }
  add_chart(limits_.size(), 1);
}

bool Cover::clip(SearchBox& box) const {
  if (!clips_) return true;
  const Ends w = box.sides.back();
  for (const std::uint32_t j : projective_) {
    const auto [lower, upper] = shifted_side(limits_[j], -common_shift_);
    Ends& y = box.sides[j];
    if (lower > -no_limit) {
      y.lower = std::max(y.lower, Outward<double>::mul_down(lower, lower < 0 ? w.upper : w.lower));
    }
    if (upper < no_limit) {
      y.upper = std::min(y.upper, Outward<double>::mul_up(upper, upper < 0 ? w.lower : w.upper));
    }
    if (y.upper < y.lower) return false;
  }
  return true;
}

std::vector<Ends> Cover::in_unknowns(const SearchBox& box) const {
  std::vector<Ends> x = limits_;
  for (std::size_t j = 0; j < x.size(); ++j) {
    x[j] = common_side(
        x[j], shifts_[j]
                  ? shifted_side(box.sides[j], *shifts_[j])
                  : shifted_side(side_quotient(box.sides[j], box.sides.back()), common_shift_));
  }
  return x;
}

// Counts the multiplications of the kernel's main loops.
Work Cover::work_of_one_box() const {
  const ChebyshevProgram& f = program_;
  constexpr Work operations_per_unit = 10, bookkeeping = 40;
  const Work n = f.unknowns;
  const Work m = f.equations;
  // With more equations than this, their Gram matrix has left the fast caches.
  constexpr Work most_cached = 64;
  const Work solving = m > most_cached ? 2 * n * m * m : n * m * m / 2;
  Work operations = 3 * f.steps.size() + (n + 8) * (f.rows.size() + f.columns()) + solving;
  for (std::size_t c = 0; c < f.columns(); ++c) {
    const Work entries = f.starts[c + 1] - f.starts[c];
    operations += entries * entries;
  }
  return bookkeeping + operations / operations_per_unit;
}

bool Cover::admits(const SearchBox& box) const {
  return !charts_.empty() && box.sides.size() == program_.unknowns &&
         std::ranges::all_of(box.sides, [](const Ends& side) {
           return -1 <= side.lower && side.lower <= side.upper && side.upper <= 1;
         });
}

}  // namespace isoroot

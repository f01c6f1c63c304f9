#include "proof/optimum/growth.hpp"

#include <array>
#include <limits>
#include <tuple>

#include "number/lane_exponential.hpp"

namespace isoroot::optimize {
namespace {

// A bound of a higher degree is given up, so that no product of degrees overflows.
constexpr int highest_growth = 1 << 14;

int sign_of_bound(GrowthBound x) { return x.c > 0 ? 1 : x.c < 0 ? -1 : 0; }

GrowthBound checked_bound(double c, int p) {
  if (c == 0 || std::isinf(c)) return {c, 0};
  if (std::abs(p) > highest_growth) return {c > 0 ? 0 : -lane::infinity, 0};
  return {c, p};
}

GrowthBound better_bound(GrowthBound a, GrowthBound b) {
  const auto rank = [](GrowthBound x) {
    return std::tuple(std::isfinite(x.c), sign_of_bound(x), sign_of_bound(x) * x.p, x.c);
  };
  return rank(a) < rank(b) ? b : a;
}

GrowthBound odd_power_of_bound(GrowthBound x, int above, int below) {
  if (x.c == 0 || std::isinf(x.c)) return x;
  const Ends exponent = above * inverted(just(below));
  const Ends size = from_lane(lane::power(in_lane(just(std::abs(x.c))), in_lane(exponent)));
  const double p = 1.0 * x.p * above / below;
  if (std::abs(p) > highest_growth) return checked_bound(x.c, highest_growth + 1);
  return x.c > 0 ? checked_bound(size.lower, static_cast<int>(std::floor(p)))
                 : checked_bound(-size.upper, static_cast<int>(std::ceil(p)));
}

}  // namespace

double GrowthArithmetic::at_degree(GrowthBound x, int p) const {
  constexpr int most_bits = 900;
  if (x.p == p || x.c == 0 || std::isinf(x.c)) return x.c;
  if ((x.c > 0) == (p > x.p)) return x.c > 0 ? 0 : -lane::infinity;
  const int bits = std::min(bits_ * std::abs(p - x.p) / Growth::linear, most_bits);
  return (std::ldexp(1.0, x.c > 0 ? bits : -bits) * just(x.c)).lower;
}

GrowthBound GrowthArithmetic::least(GrowthBound a, GrowthBound b) const {
  if (sign_of_bound(a) != sign_of_bound(b)) return a.c < b.c ? a : b;
  const int p = a.c > 0 ? std::min(a.p, b.p) : std::max(a.p, b.p);
  return checked_bound(std::min(at_degree(a, p), at_degree(b, p)), p);
}

// At the highest degree if that gives a positive bound, and else at the highest of a negative term.
GrowthBound GrowthArithmetic::sum(std::span<const Growth> terms, GrowthBound Growth::*end) const {
  int highest = -highest_growth, highest_negative = -highest_growth;
  for (const Growth& term : terms) {
    const GrowthBound x = term.*end;
    if (std::isinf(x.c)) return {};
    if (x.c != 0) highest = std::max(highest, x.p);
    if (x.c < 0) highest_negative = std::max(highest_negative, x.p);
  }
  const auto total_at = [&](int p) {
    double c = 0;
    for (const Growth& term : terms) c = lane::sum_down<1>(c + at_degree(term.*end, p)).v;
    return checked_bound(c, p);
  };
  const GrowthBound first = total_at(highest);
  return first.c > 0 || highest == highest_negative ? first : total_at(highest_negative);
}

Growth GrowthArithmetic::sum(std::span<const Growth> terms) const {
  return {sum(terms, &Growth::below), sum(terms, &Growth::negated)};
}

bool GrowthArithmetic::are_apart(const Growth& a, const Growth& b) const {
  const Growth difference = sum(std::array{a, -b});
  return difference.below.c > 0 || difference.negated.c > 0;
}

Growth GrowthArithmetic::better(const Growth& a, const Growth& b) {
  return {better_bound(a.below, b.below), better_bound(a.negated, b.negated)};
}

// For each s, the least and the greatest product are among those of the ends.
Growth GrowthArithmetic::product(const Growth& a, const Growth& b) const {
  const auto end_of = [](const Growth& x, bool is_upper) {
    return is_upper ? GrowthBound{-x.negated.c, x.negated.p} : x.below;
  };
  Growth result;
  for (int corner = 0; corner < 4; ++corner) {
    const GrowthBound u = end_of(a, corner / 2 == 1), v = end_of(b, corner % 2 == 1);
    Ends c = just(0);
    if (std::isfinite(u.c) && std::isfinite(v.c)) {
      c = from_lane(in_lane(just(u.c)) * in_lane(just(v.c)));
    } else if (u.c != 0 && v.c != 0) {
      c = (u.c > 0) == (v.c > 0) ? Ends{1, lane::infinity} : Ends{-lane::infinity, -1};
    }
    const Growth at{checked_bound(c.lower, u.p + v.p), checked_bound(-c.upper, u.p + v.p)};
    result =
        corner == 0 ? at : Growth{least(result.below, at.below), least(result.negated, at.negated)};
  }
  return result;
}

Growth GrowthArithmetic::reciprocal(const Growth& x) {
  if (x.below.c < 0) return x.negated.c < 0 ? Growth{} : -reciprocal(-x);
  if (x.negated.c >= 0) return {};
  return {checked_bound(inverted({0, -x.negated.c}).lower, -x.negated.p),
          checked_bound(-inverted({x.below.c, lane::infinity}).upper, -x.below.p)};
}

Growth GrowthArithmetic::maximum(const Growth& a, const Growth& b) const {
  return {better_bound(a.below, b.below), least(a.negated, b.negated)};
}

Growth GrowthArithmetic::absolute(const Growth& x) const {
  return better(maximum(x, -x), Growth::of({0, lane::infinity}));
}

Growth GrowthArithmetic::odd_power(const Growth& x, int above, int below) {
  return {odd_power_of_bound(x.below, above, below), odd_power_of_bound(x.negated, above, below)};
}

// With r = s^(1/12) >= 1 and p > 0, log(c r^p) <= (max(log c, 0) + p) r.
Growth GrowthArithmetic::log(const Growth& x) {
  const auto negated_log = [](GrowthBound negated) -> GrowthBound {
    if (!(negated.c < 0 && std::isfinite(negated.c) && negated.p > 0)) return {};
    const double of_factor = lane::log(in_lane(just(-negated.c))).upper.v;
    return {-(just(std::max(of_factor, 0.0)) + just(negated.p)).upper, 1};
  };
  const Growth positive = better(x, Growth::of({0, lane::infinity}));
  return {negated_log(reciprocal(positive).negated), negated_log(x.negated)};
}

// exp(u) >= (u/k)^k for u >= 0.
Growth GrowthArithmetic::exp(const Growth& x) const {
  constexpr int k = 16;
  const auto at_least = [&](const Growth& u) {
    if (u.below.c <= 0 || u.below.p <= 0) return Growth::of({0, lane::infinity});
    return Growth{odd_power(product(u, Growth::of(just(1.0 / k))), k, 1).below, {}};
  };
  return better(at_least(x), reciprocal(at_least(-x)));
}

}  // namespace isoroot::optimize

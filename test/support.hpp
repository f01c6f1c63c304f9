// Shared by the tests: systems from text, and exact comparisons with answers.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <string>
#include <vector>

#include "isoroot/isoroot.hpp"
#include "number/decimal.hpp"
#include "poly/scaling.hpp"
#include "poly/system_access.hpp"
#include "read/read.hpp"

namespace isoroot::testing {

using ExactPoint = std::vector<Rational>;

/// The seeds of a property test. PLANTED_FIRST and PLANTED_COUNT choose others than the quick
/// sample.
inline std::vector<std::uint64_t> planted_seeds(std::uint64_t count) {
  const auto number_from = [](const char* name, std::uint64_t otherwise) -> std::uint64_t {
    const char* const text = std::getenv(name);
    return text == nullptr ? otherwise : std::stoull(text);
  };
  std::vector<std::uint64_t> seeds(number_from("PLANTED_COUNT", count));
  std::iota(seeds.begin(), seeds.end(), number_from("PLANTED_FIRST", 0));
  return seeds;
}

inline std::vector<Polynomial> equations_of(const std::string& text) {
  return SystemAccess::exact(parse(text)).equations;
}

/// With the unknowns as they are, and each equation times some positive number.
inline DyadicSystem dyadic_of(const std::string& text) {
  std::vector<Polynomial> equations = equations_of(text);
  for (Polynomial& p : equations) p = primitive(p);
  return scaled(equations, std::vector<std::int64_t>(equations.size()));
}

inline bool side_holds(const Side& side, const Rational& x) {
  return read_number(side.lower) <= x && x <= read_number(side.upper);
}

inline std::size_t boxes_holding(const Result& result, const ExactPoint& x) {
  return std::ranges::count_if(result.real_roots, [&](const RealRoot& root) {
    return std::ranges::equal(root.box, x, side_holds);
  });
}

/// A radius of at most 10^-digits of the size, or of 1 around 0.
inline bool is_narrow(const Side& side, int digits) {
  const Rational lower = read_number(side.lower);
  const Rational upper = read_number(side.upper);
  const Rational size = lower <= 0 && 0 <= upper ? Rational(1) : std::max(abs(lower), abs(upper));
  return lower < upper && (upper - lower) * power_of_ten(digits) <= 2 * size;
}

/// The multiplicity of the root whose box holds that point; 0 if there is none.
inline int multiplicity_at(const Result& result, const ExactPoint& x) {
  const auto root = std::ranges::find_if(result.real_roots, [&](const RealRoot& candidate) {
    return std::ranges::equal(candidate.box, x, side_holds);
  });
  return root == result.real_roots.end() ? 0 : root->multiplicity;
}

/// The system of Katsura in n + 1 unknowns, which has 2^n regular roots.
inline std::string katsura(int n) {
  const auto x = [](int k) { return "x" + std::to_string(std::abs(k)); };
  std::string text = "-1";
  for (int k = -n; k <= n; ++k) text += " + " + x(k);
  for (int m = 0; m < n; ++m) {
    text += "; -" + x(m);
    for (int k = m - n; k <= n; ++k) text += " + " + x(k) + "*" + x(m - k);
  }
  return text;
}

}  // namespace isoroot::testing

// An exact change of origin and scale, which lets doubles search a region that is far from 0.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "poly/dyadic.hpp"
#include "proof/box/region.hpp"
#include "proof/exclude/contractor.hpp"

namespace isoroot {

/// Local unknowns u, with x_j = centre_j + 2^shifts_j u_j for the given ones. A claim holds with
/// any choice of these. Both lists are empty where u = x.
struct Frame {
  std::vector<Rational> centre;
  std::vector<std::int64_t> shifts;

  [[nodiscard]] bool moves() const { return !centre.empty(); }
  /// Exact, both ways.
  [[nodiscard]] Rational to_local(std::size_t j, const Rational& x) const;
  [[nodiscard]] Rational to_given(std::size_t j, const Rational& u) const;
  /// Each equation in u, times some positive number.
  [[nodiscard]] DyadicSystem to_local(const DyadicSystem& f) const;
  /// Holds x for each u in the box.
  [[nodiscard]] std::vector<Ends> around(std::vector<Ends> u) const;
  /// The greatest box of doubles u for which x is in the box. Its ends may cross.
  [[nodiscard]] std::vector<Ends> within(const Box<Float>& x) const;
  /// Whether all of the box x is in the box u.
  [[nodiscard]] bool lies_in(const Box<Float>& x, const Box<Float>& u) const;
};

/// The same polynomial, exactly.
[[nodiscard]] Polynomial with_fractions(const DyadicPolynomial& p);
/// Rounded in that direction, also where it overflows.
[[nodiscard]] double directed_double(const Rational& x, Round round);

}  // namespace isoroot

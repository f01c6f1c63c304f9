// Sizing a box for Krawczyk's test. No claim rests on the sizes, and a failure says nothing.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "proof/box/krawczyk.hpp"

namespace isoroot {

/// For each side: so many times its Newton step, a share of its own size, and a common part.
template <class T>
struct Margin {
  T steps, own, common;
};

/// A proved root whose outer box holds x, which must hold the centre. It tries x with each margin.
/// Then come some turns of Rump's epsilon-inflation, which sizes each side alone and so suits
/// coordinates of unlike sizes.
template <class T>
[[nodiscard]] std::optional<ProvedRoot> prove_by_inflation(const KrawczykOperator<T>& k, Box<T> x,
                                                           const std::vector<Margin<T>>& margins,
                                                           int turns) {
  using std::abs;
  constexpr double growth = 2;  // Enough wherever the operator contracts by that factor.
  const std::vector<T>& centre = k.centre();
  for (const auto& [steps, own, common] : margins) {
    Box<T> box = x;
    for (std::size_t j = 0; j < x.size(); ++j) {
      const T radius = magnitude_of(k.newton_step()[j]) * steps + common + abs(centre[j]) * own;
      if (!(radius >= T(0.0))) return std::nullopt;
      box[j] += around(T(0.0), radius);
    }
    if (std::optional<ProvedRoot> root = ProvedRoot::prove(k, box)) return root;
  }
  for (; turns > 0; --turns) {
    const std::optional<Box<T>> image = k.image(x);
    if (!image) break;
    for (std::size_t j = 0; j < x.size(); ++j) {
      x[j] = around(centre[j], std::max(magnitude_of(x[j] - centre[j]),
                                        magnitude_of((*image)[j] - centre[j]) * growth));
    }
    if (std::optional<ProvedRoot> root = ProvedRoot::prove(k, x)) return root;
  }
  return std::nullopt;
}

[[nodiscard]] inline std::vector<Float> real_parts(const Point& z) {
  std::vector<Float> x;
  for (const Complex<Float>& c : z) x.push_back(c.re);
  return x;
}

/// For an approximate real root.
[[nodiscard]] inline std::optional<ProvedRoot> prove_near(const SquareSystem& f,
                                                          const std::vector<Float>& centre,
                                                          const Stop& stop = {}) {
  constexpr int turns = 3;
  const Float unit = power_of_two(1 - centre[0].precision());
  const KrawczykOperator<Float> k(f, centre, false, stop);
  Float largest = unit * unit;
  for (const Interval<Float>& step : k.newton_step())
    largest = std::max(largest, magnitude_of(step));
  const auto margin = [&](double factor) {
    return Margin<Float>{factor, unit * factor, largest * sqrt(unit) * factor};
  };
  // A generous box leaves room to print in; a tight one copes with ill conditioning.
  return prove_by_inflation(k, Box<Float>(centre.begin(), centre.end()), {margin(2048), margin(4)},
                            turns);
}

}  // namespace isoroot

// The system in the coordinates that suit the tracker and the bounds, and the way back.
#pragma once

#include <complex>
#include <cstdint>
#include <optional>
#include <vector>

#include "poly/newton.hpp"
#include "proof/count/supports.hpp"

namespace isoroot {

/// From a formulation's unknowns to the problem's scaled ones. Without rows it is the identity.
struct AffineMap {
  struct Entry {
    std::uint32_t unknown = 0;
    Complex<Float> factor;
    std::complex<double> rounded = {};  ///< The factor over the row's divisor.
  };
  /// (constant + the sum of the entries) / divisor, with exact numbers.
  struct Row {
    std::vector<Entry> entries;
    Float constant, divisor = 1.0;
    double rounded = 0;  ///< The constant over the divisor.
  };
  std::vector<Row> rows;

  /// At the precision of the point.
  [[nodiscard]] Point point(Point y) const { return apply(std::move(y), 1.0); }
  /// In doubles, as real and imaginary parts in turn.
  [[nodiscard]] std::vector<double> point(std::vector<double> y) const;
  /// Without the constants. An empty velocity stays empty.
  [[nodiscard]] Point velocity(Point v) const { return apply(std::move(v), 0.0); }

 private:
  [[nodiscard]] Point apply(Point y, const Float& weight_of_constants) const;
};

/// A square system whose roots the map takes one to one, and with their multiplicities, to those of
/// the problem's first form.
struct Formulation {
  Supports supports;
  ComplexSystem scaled = {};
  AffineMap to_unknowns = {};
};

/// Empty as its supports are.
[[nodiscard]] std::optional<Formulation> formulate(const Problem& problem, Coordinates coordinates,
                                                   const Stop& stop);

}  // namespace isoroot

// The system in the coordinates that suit the tracker and the bounds, and the way back.
#pragma once

#include <complex>
#include <cstdint>
#include <optional>
#include <vector>

#include "poly/newton.hpp"
#include "proof/reduce/problem.hpp"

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
/// the problem's first form. So a bound on its roots is a bound on those.
struct Formulation {
  /// The equations with |re| + |im| for each coefficient, which keeps their degrees and supports.
  std::vector<Polynomial> outline;
  ComplexSystem scaled;
  AffineMap to_unknowns;
};

/// Checkpoints hold these numbers.
enum class Coordinates : std::uint8_t {
  written,    ///< The first form.
  reduced,    ///< The exact reduction, without the unknowns that its linear equations give.
  isotropic,  ///< With x + iy and x - iy in place of each x and y that appear as x^2 + y^2.
};
inline constexpr std::size_t kinds_of_coordinates = 3;

/// Empty if those coordinates do not apply, or after a stop. The work that it may take is fixed,
/// so every process of a run gets the same.
[[nodiscard]] std::optional<Formulation> formulate(const Problem& problem, Coordinates coordinates,
                                                   const Stop& stop);

}  // namespace isoroot

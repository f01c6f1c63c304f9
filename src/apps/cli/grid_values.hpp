// The values along one axis of a sweep.
#pragma once

#include <cstdint>

#include "apps/cli/arguments.hpp"
#include "number/exact.hpp"

namespace isoroot::cli {

/// Its ends are exact. Between those of a logarithmic axis, each value is rounded to six digits, or
/// to more if its neighbours are close, and is the same on every machine.
class GridValues {
 public:
  explicit GridValues(const GridAxis& axis);

  /// From 0, for the first.
  [[nodiscard]] Rational operator[](std::uint64_t k) const;

 private:
  Rational first_, last_;
  std::uint64_t steps_;
  bool is_logarithmic_;
};

}  // namespace isoroot::cli

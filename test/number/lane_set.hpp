// The functions in lanes of each instruction set, behind an interface of plain doubles.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "number/lane_bessel.hpp"

namespace isoroot::lane_testing {

using lane_bessel::Ends;

struct LaneCase {
  std::array<Ends, 3> operands{};
  std::uint32_t order = 0;
};

struct LaneFunction {
  const char* name;
  void (*call)(const LaneCase*, Ends*);
};

struct LaneSet {
  const char* name;
  std::size_t width;
  const LaneFunction* functions;
  std::size_t count;

  /// The results for cases of one order. Lanes of garbage are strewn among them.
  [[nodiscard]] std::vector<Ends> run(const std::string& function,
                                      const std::vector<LaneCase>& cases) const;
};

/// Those that this processor can run.
std::vector<LaneSet> lane_sets();
LaneSet avx2_set();
LaneSet avx512_set();

}  // namespace isoroot::lane_testing

// The table of the functions in lanes, for the instruction set that is being compiled.
#pragma once

#include "lane_set.hpp"
#include "number/lane_inverse.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// One call for W cases, which have the same order.
template <int W, auto Function>
void in_lanes(const lane_testing::LaneCase* cases, lane_testing::Ends* results) {
  using X = LaneInterval<W>;
  std::array<X, 3> x{};
  for (int k = 0; k < W; ++k) {
    for (int j = 0; j < 3; ++j) {
      set_lane(x[j].lower, k, {cases[k].operands[j].lower, 0});
      set_lane(x[j].upper, k, {cases[k].operands[j].upper, 0});
    }
  }
  using F = decltype(Function);
  X y;
  if constexpr (std::is_invocable_v<F, X>) {
    y = Function(x[0]);
  } else if constexpr (std::is_invocable_v<F, X, X>) {
    y = Function(x[0], x[1]);
  } else if constexpr (std::is_invocable_v<F, X, X, X>) {
    y = Function(x[0], x[1], x[2]);
  } else if constexpr (std::is_invocable_v<F, std::uint32_t, X>) {
    y = Function(cases[0].order, x[0]);
  } else {
    y = Function(x[0], cases[0].order, x[1]);
  }
  for (int k = 0; k < W; ++k) results[k] = {get_lane(y.lower, k).high, get_lane(y.upper, k).high};
}

template <int W>
lane_testing::LaneSet lane_set_of(const char* name) {
  static constexpr lane_testing::LaneFunction functions[] = {
      {"exp", in_lanes<W, lane::exp<W>>},
      {"log", in_lanes<W, lane::log<W>>},
      {"sin", in_lanes<W, lane::sin<W>>},
      {"cos", in_lanes<W, lane::cos<W>>},
      {"tan", in_lanes<W, lane::tan<W>>},
      {"asin", in_lanes<W, lane::asin<W>>},
      {"acos", in_lanes<W, lane::acos<W>>},
      {"atan", in_lanes<W, lane::atan<W>>},
      {"sinh", in_lanes<W, lane::sinh<W>>},
      {"cosh", in_lanes<W, lane::cosh<W>>},
      {"tanh", in_lanes<W, lane::tanh<W>>},
      {"asinh", in_lanes<W, lane::asinh<W>>},
      {"acosh", in_lanes<W, lane::acosh<W>>},
      {"atanh", in_lanes<W, lane::atanh<W>>},
      {"erf", in_lanes<W, lane::erf<W>>},
      {"erfc", in_lanes<W, lane::erfc<W>>},
      {"cbrt", in_lanes<W, lane::cbrt<W>>},
      {"power", in_lanes<W, lane::power<W>>},
      {"atan2", in_lanes<W, lane::atan2<W>>},
      {"besselj", in_lanes<W, lane::besselj<W>>},
      {"bessely", in_lanes<W, lane::bessely<W>>},
      {"solved_exp", in_lanes<W, lane::solved_exp<W>>},
      {"solved_log", in_lanes<W, lane::solved_log<W>>},
      {"solved_sin", in_lanes<W, lane::solved_sin<W>>},
      {"solved_cos", in_lanes<W, lane::solved_cos<W>>},
      {"solved_tan", in_lanes<W, lane::solved_tan<W>>},
      {"solved_asin", in_lanes<W, lane::solved_asin<W>>},
      {"solved_acos", in_lanes<W, lane::solved_acos<W>>},
      {"solved_atan", in_lanes<W, lane::solved_atan<W>>},
      {"solved_sinh", in_lanes<W, lane::solved_sinh<W>>},
      {"solved_cosh", in_lanes<W, lane::solved_cosh<W>>},
      {"solved_tanh", in_lanes<W, lane::solved_tanh<W>>},
      {"solved_asinh", in_lanes<W, lane::solved_asinh<W>>},
      {"solved_acosh", in_lanes<W, lane::solved_acosh<W>>},
      {"solved_atanh", in_lanes<W, lane::solved_atanh<W>>},
      {"solved_erf", in_lanes<W, lane::solved_erf<W>>},
      {"solved_erfc", in_lanes<W, lane::solved_erfc<W>>},
      {"solved_cbrt", in_lanes<W, lane::solved_cbrt<W>>},
      {"solved_abs", in_lanes<W, lane::solved_abs<W>>},
      {"solved_whole_power", in_lanes<W, lane::solved_whole_power<W>>},
      {"solved_power", in_lanes<W, lane::solved_power<W>>}};
  return {name, W, functions, std::size(functions)};
}

}  // namespace ISOROOT_ISA
}  // namespace isoroot

// Runs a straight-line program over any arithmetic: points, lanes or intervals.
#pragma once

#include <cstddef>
#include <cstdint>

#include "number/target.hpp"
#include "poly/program.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// Fills in the products, given the inputs and the constant 1.
template <class Value>
ISOROOT_INLINE void run_products(const Program& program, Value* nodes) {
  Value* next = nodes + program.inputs + 1;
  for (const auto& factors : program.products) *next++ = nodes[factors[0]] * nodes[factors[1]];
}

/// `sum` plus output k. `Weight(coefficients[s])` is what multiplies summand s.
template <class Weight, class Coefficient, class Value>
ISOROOT_INLINE Value run_output(const Program& program, std::size_t k,
                                const Coefficient* coefficients, const Value* nodes, Value sum) {
  const std::uint32_t* const summands = program.summands.data();
  const std::uint32_t end = program.starts[k + 1];
  for (std::uint32_t s = program.starts[k]; s < end; ++s) {
    sum = multiply_add(Weight(coefficients[s]), nodes[summands[s]], sum);
  }
  return sum;
}

}  // namespace ISOROOT_ISA
}  // namespace isoroot

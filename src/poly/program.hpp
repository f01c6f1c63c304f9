// A straight-line program: shared monomials, and outputs that are weighted sums of them.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace isoroot {

/// Its nodes are the inputs, then the constant 1, then the products. The summands' coefficients
/// are kept beside it, in the number type of whoever runs it.
struct Program {
  std::uint32_t inputs = 0;
  std::vector<std::array<std::uint32_t, 2>> products;  ///< Each of two earlier nodes.
  std::vector<std::uint32_t> summands;                 ///< Nodes, output after output.
  std::vector<std::uint32_t> starts = {0};  ///< Output k sums [starts[k], starts[k + 1]).

  [[nodiscard]] std::size_t nodes() const { return inputs + 1 + products.size(); }
  [[nodiscard]] std::size_t outputs() const { return starts.size() - 1; }
};

}  // namespace isoroot

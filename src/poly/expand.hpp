// Expansion: the pass from a graph to polynomials in its variables and calls.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "expr/model.hpp"
#include "poly/call_table.hpp"

namespace isoroot::expr {

/// Sums that are expanded already. Variable `first_known + k` of a graph stands for sum k.
using Sums = std::vector<std::shared_ptr<Sum>>;
inline constexpr std::uint32_t first_known = imaginary_unit + 1;

/// A sum for each output, which may be shared. `calls` gets every call of the graph, even one that
/// cancels, unless its value is plainly rational. Throws InputError at the node's place in `text`,
/// and PastLimit where that is only for the size, or NoExpansion. Without a text, each node has the
/// limit on work to itself.
[[nodiscard]] Sums expand(const Graph& graph, std::string_view text, CallTable& calls, Meter& meter,
                          const Sums& known = {});

/// The first output, within the meter's own limits. Null where `expand` would throw.
[[nodiscard]] std::shared_ptr<Sum> try_to_expand(const Graph& graph, CallTable& calls,
                                                 Meter& meter);

/// Throws as `expand` does, and for a constant that is not defined.
[[nodiscard]] WrittenSystem expand(const Model& model);

}  // namespace isoroot::expr

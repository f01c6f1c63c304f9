// From the equations and conditions that a text comes to, to its Model.
#pragma once

#include <vector>

#include "expr/model.hpp"
#include "poly/written_system.hpp"
#include "read/model/grammar.hpp"

namespace isoroot::read {

/// Adds the assumptions that bear on the system, and settles its unknowns and their order.
[[nodiscard]] Model assemble(Grammar& grammar, std::vector<Item>& equations,
                             std::vector<Item> conditions);

/// Warns of, or refuses, what only the model's expansion shows.
void judge_expansion(Grammar& grammar, const std::vector<Item>& equations,
                     const WrittenSystem& system);

}  // namespace isoroot::read

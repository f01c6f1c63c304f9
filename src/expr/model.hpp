// What a text or a program says, before anything is expanded.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "expr/graph.hpp"

namespace isoroot::expr {

/// A root is a point at which every node is defined, each equation is 0, and each condition holds.
struct Model {
  struct Condition {
    Relation relation;  ///< Of its output to 0.
    std::size_t at;
  };

  /// The variables of the graph are the unknowns and then the parameters.
  std::vector<std::string> variables, parameters;
  Graph graph;  ///< Its outputs are the equations and then the conditions.
  std::vector<Condition> conditions;
  std::optional<std::string> text;  ///< That the places are in.

  [[nodiscard]] std::size_t equations() const { return graph.outputs.size() - conditions.size(); }
};

}  // namespace isoroot::expr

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
  /// The equation was written as x' = f, and its output is f.
  struct Rate {
    std::size_t unknown, equation;
  };
  /// A function of the same variables, whose least or greatest value over the roots is sought.
  struct Objective {
    bool is_maximized = false;
    Graph graph;  ///< With one output. It narrows the domain too.
  };

  /// The variables of the graph are the unknowns and then the parameters.
  std::vector<std::string> variables, parameters;
  Graph graph;  ///< Its outputs are the equations and then the conditions.
  std::vector<Condition> conditions;
  std::optional<std::string> text;  ///< That the places are in.
  std::vector<Rate> rates = {};
  /// The last so many parameters stand for tolerances, and each is anywhere from -1 to 1. So
  /// `a := 40 +/- 0.05` is 40 + 0.05 e for a parameter e that has the name `a`.
  std::size_t tolerances = 0;
  std::optional<Objective> objective = {};

  [[nodiscard]] std::size_t equations() const { return graph.outputs.size() - conditions.size(); }
};

}  // namespace isoroot::expr

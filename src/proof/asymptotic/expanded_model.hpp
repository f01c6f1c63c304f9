// A model's nodes as expansions, and what follows from them about its roots.
//
// Theorem. Let each unknown have its expansion at all roots of the model in some set. Then so has
// each node. There is no such root if the expansions show that a node is undefined, that an
// equation is not 0, or that a condition fails. If an equation is a y + b for an unknown y, and a
// is not 0, then -b/a is an expansion of y as well; here a and b may depend on y.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "expr/enclosure.hpp"
#include "expr/model.hpp"
#include "proof/asymptotic/functions.hpp"
#include "proof/box/region.hpp"

namespace isoroot::asymptotic {

/// Its operations throw OutOfWork.
class ExpandedModel {
 public:
  /// The first two must outlive it.
  ExpandedModel(const expr::Model& model, Functions& functions, std::vector<Expansion> unknowns);

  [[nodiscard]] const Expansion& output(std::size_t k) const {
    return values_[model_.graph.outputs[k]];
  }
  /// Of all the nodes, and of those that one output needs.
  [[nodiscard]] expr::Domain domain() const;
  [[nodiscard]] expr::Domain domain_of_output(std::size_t k) const {
    return domains_[model_.graph.outputs[k]];
  }
  /// Whether all the points meet the conditions and lie in all domains, or none does.
  [[nodiscard]] Decision place() const;
  [[nodiscard]] bool has_no_root() const;

  /// For each unknown that may be solved for, a range that holds its values.
  using Open = std::vector<std::optional<Range>>;
  /// The same, as equations are solved for those unknowns. Equation `first` is the first to be
  /// tried.
  [[nodiscard]] bool has_no_root_by_elimination(Open open, std::size_t first);
  /// Solves for them all, each in terms of unknowns that are no longer open, with a divisor that
  /// stays away from 0. Gives the equations that are left, or nothing if it cannot.
  [[nodiscard]] std::optional<std::vector<std::size_t>> solve_for(Open open);

 private:
  struct Linear {
    Expansion slope, rest;
    bool is_closed = true;  // Neither part depends on an open unknown.
  };
  struct Step {
    bool is_regular;  // The divisor stays away from 0.
    bool leaves_range;
  };

  void expand();
  [[nodiscard]] Linear linear_form(std::size_t equation, std::uint32_t unknown,
                                   const Open& open) const;
  /// Solves one of the equations for an open unknown, and takes both from their lists.
  [[nodiscard]] std::optional<Step> solve_one(std::vector<std::size_t>& equations, Open& open,
                                              bool must_be_closed);

  const expr::Model& model_;
  Functions& functions_;
  std::vector<Expansion> unknowns_, values_;
  std::vector<expr::Domain> domains_;  // For each node, with what is below it.
};

}  // namespace isoroot::asymptotic

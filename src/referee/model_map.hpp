// A model's equations and their derivatives on a box, by the chain rule in one pass over its graph.
//
// The enclosures of the functions are the solver's (expr/enclosure.hpp), and the derivatives are
// not. At a corner of abs or max, a derivative's enclosure holds the slopes of both sides, so the
// mean value theorem holds in Lebourg's form for Lipschitz functions.
#pragma once

#include <optional>

#include "base/budget.hpp"
#include "expr/model.hpp"
#include "referee/one_root.hpp"

namespace isoroot::referee {

/// For a model without parameters, with as many equations as unknowns. The arguments must outlive
/// it. After a stop, nothing is known of any box.
class ModelMap : public SquareMap {
 public:
  ModelMap(const expr::Model& model, const Stop& stop) : model_(model), stop_(stop) {}

  [[nodiscard]] std::optional<Vector> values(const Vector& x) const override;
  [[nodiscard]] std::optional<Matrix> jacobian(const Vector& x) const override;
  /// True only if every condition is defined, and holds, on the whole box.
  [[nodiscard]] bool meets_conditions(const Vector& x) const;

 private:
  const expr::Model& model_;
  const Stop& stop_;
};

}  // namespace isoroot::referee

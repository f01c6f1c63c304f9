// Numbers with tolerances, as in a := 40 ± 0.05, 40 +/- 0.05 and 40 ± 1%.
//
// Each is its centre plus its radius times a new parameter, which is anywhere from -1 to 1.
#pragma once

#include <string>

#include "read/model/grammar.hpp"

namespace isoroot::read {

/// Tolerances may be read while it lives.
class ToleranceScope {
 public:
  explicit ToleranceScope(Grammar& g);
  ~ToleranceScope() { g_.tolerances.may_occur = false; }
  ToleranceScope(const ToleranceScope&) = delete;
  ToleranceScope& operator=(const ToleranceScope&) = delete;

  /// Names those that were read after the definition that has this value.
  void name_after(const std::string& name, const Value& value);

 private:
  Grammar& g_;
  std::size_t first_, from_;
};

/// Takes the sign of a tolerance, if one is next and may be.
[[nodiscard]] bool take_tolerance_sign(Grammar& g);
/// Once the radius is taken too. The sign was at `at`.
[[nodiscard]] Expr with_tolerance(Grammar& g, Expr centre, Expr radius, std::size_t at);

/// Whether it has no variable but those of tolerances.
[[nodiscard]] bool is_datum(Grammar& g, Expr e);

/// Sets Model::tolerances, for a model from `assemble`. It drops those that do not occur.
void put_tolerances_last(const Grammar& g, Model& model);

}  // namespace isoroot::read

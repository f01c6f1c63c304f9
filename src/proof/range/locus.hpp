// Systems in the unknowns and the parameter, as expressions of one graph that they all share.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "expr/model.hpp"
#include "poly/written_system.hpp"
#include "proof/range/span.hpp"

namespace isoroot::parametric {

using expr::Expr;

struct Condition {
  Expr value;
  Relation relation = Relation::at_least;  ///< Of the value to 0.
  bool is_seam = false;  ///< An end of a full turn of an angle, which joins the other end.
};

/// The points at which the equations are 0, the conditions hold, and all of them are defined.
struct Locus {
  std::vector<Expr> equations;
  std::vector<Condition> conditions;
  std::uint32_t variables;  ///< The unknowns, the parameter, and then any auxiliary ones.

  /// The equations and then the conditions.
  [[nodiscard]] std::vector<Expr> outputs() const;
  void set_outputs(const std::vector<Expr>& outputs);
};

/// Finds the roots of a model. Its boxes and its verdict are taken on trust.
using Solver = std::function<Result(const expr::Model&)>;
/// Whether the answer lists all roots. One that chose a turn for an angle may not.
[[nodiscard]] inline bool lists_all(const Result& result) {
  return result.completeness == Completeness::proved && result.turns.empty();
}

/// All that it does holds for the values of the parameter in its range.
class FamilyGraph : private expr::Meter, public expr::GraphBuilder {
 public:
  /// With the names of the unknowns and then of the parameter.
  FamilyGraph(std::vector<std::string> names, Span range);
  FamilyGraph(const FamilyGraph&) = delete;
  FamilyGraph& operator=(const FamilyGraph&) = delete;

  /// Their number, which is also that of the parameter among the variables.
  [[nodiscard]] std::uint32_t unknowns() const { return unknowns_; }
  [[nodiscard]] const Span& range() const { return range_; }
  [[nodiscard]] Expr rational(const Rational& q) { return constant(expr::fraction_of(q)); }

  [[nodiscard]] std::vector<Expr> take(const expr::Graph& source,
                                       const std::map<std::uint32_t, Expr>& values = {});
  /// With each image in the place of its node, and so without that node's domain.
  [[nodiscard]] std::vector<Expr> replaced(const std::vector<Expr>& outputs,
                                           const std::map<Expr, Expr>& images);
  [[nodiscard]] Locus replaced(Locus locus, const std::map<Expr, Expr>& images);

  [[nodiscard]] bool has_unknown(Expr e);
  /// In the variables; its constants may be any.
  [[nodiscard]] bool is_polynomial(Expr e);
  /// Holds the values on a box, if e is defined on all of it and bounds are known.
  [[nodiscard]] std::optional<Interval<Float>> values_of(Expr e, const Box<Float>& box);
  /// The same on the range, if e has no unknown.
  [[nodiscard]] std::optional<Interval<Float>> values_on_range(Expr e);

  [[nodiscard]] expr::Model model_of(const Locus& locus);
  /// Of its points that have the parameter in the span.
  [[nodiscard]] expr::Model model_of(Locus locus, const Span& span);
  /// Empty if it is too large, or has a constant that is not defined.
  [[nodiscard]] std::optional<WrittenSystem> expansion_of(const Locus& locus);

 private:
  std::vector<std::string> names_;
  std::uint32_t unknowns_;
  Span range_;
};

}  // namespace isoroot::parametric

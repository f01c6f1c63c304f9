// The curve of roots of n equations F in n unknowns x and a parameter a, and its critical points.
//
// A guard is a condition's expression, or the argument of a function whose domain has a closed
// edge, as sqrt's has. The closure of the curve lets each condition hold with equality. A fringe is
// where an unknown is huge, or where a function is close to a pole, an open edge or a jump.
//
// Theorem. Let a closed interval I have
//   1. no root in any fringe,
//   2. no point of the closure at which a slope F_x (jacobian.hpp) is singular, and
//   3. no point of the closure at which a guard is 0, unless F has bounded slopes there and the
//      point is on an invariant face (cases.hpp).
// Then there are equally many roots for all a in I. If also
//   4. no such slope has a pair of eigenvalues +-iw,
// then equally many of them are stable, and none has an eigenvalue on the imaginary axis.
//
// Proof. By 1, every limit of roots is a point of the closure. By 2 and 3, (F, a) is a
// homeomorphism near that point (Brouwer), so F = 0 has just one branch x(a) there. By 3, each
// guard keeps its sign along it, so all its points are roots. The roots over I are thus compact,
// and cover I. Along each branch the eigenvalues move continuously, at a corner through its slopes,
// and by 2 and 4 they never meet the axis. For an angle with seams, all this takes place on its
// circle.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "proof/range/locus.hpp"

namespace isoroot::parametric {

/// The hypothesis that a point breaks.
enum class Cause : std::uint8_t { fringe, singular, border, hopf };

/// All of them together hold every point that breaks a hypothesis.
struct CriticalSystem {
  Cause cause;
  Locus locus;  ///< Square, but for a fringe. For a Hopf point, its last variable is w^2.
  /// Of a border, its guard. Of a fringe, a value that is huge there, unless it has none.
  std::optional<Expr> subject = {};
  std::uint32_t corners = 0;  ///< So many variables after the parameter are jacobian.hpp's.
  Expr middle = {};           ///< Of the fringe of a jump: this is 0 at the jump.
};

class Curve {
 public:
  /// The model's last variable is the parameter. `seams` has an entry for each of its conditions.
  /// Throws PastLimit.
  Curve(const expr::Model& model, const std::vector<bool>& seams, const Span& range);

  [[nodiscard]] FamilyGraph& graph() const { return graph_; }
  [[nodiscard]] std::uint32_t unknowns() const { return graph_.unknowns(); }
  [[nodiscard]] bool has_rates() const { return !rates_.empty(); }
  [[nodiscard]] const Locus& roots() const { return roots_; }
  [[nodiscard]] const Locus& closure() const { return closure_; }
  /// The first are the fringes of the unknowns, in their order.
  [[nodiscard]] const std::vector<CriticalSystem>& critical_systems() const { return critical_; }
  /// Whether derivatives by the parameter are defined wherever those by the unknowns are.
  [[nodiscard]] bool has_slopes_in_parameter() const { return has_slopes_in_parameter_; }

  /// The system at one value. With rates, it is as it was written.
  [[nodiscard]] expr::Model instance(const Rational& a) const;

 private:
  // The calls that have one guard, with their values where it is 0.
  struct Edge {
    std::map<Expr, Expr> values = {};
    bool is_steep = false;  // One of them has no bounded slope there.
  };
  void add_fringe(const std::vector<Expr>& conditions, std::optional<Expr> size);
  void add_huge(Expr size);
  void add_jump(Expr angle);
  void note_call(Expr call, std::map<Expr, Edge>& edges);
  void note_real_power(Expr power, std::map<Expr, Edge>& edges);
  void add_borders(const std::map<Expr, Edge>& edges);
  void add_singular();
  void add_hopf();

  mutable FamilyGraph graph_;
  Locus written_, roots_, closure_;
  std::vector<expr::Model::Rate> rates_;
  std::vector<CriticalSystem> critical_;
  bool has_slopes_in_parameter_ = true;
};

}  // namespace isoroot::parametric

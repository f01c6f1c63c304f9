// In what order the hypotheses are tried, and on which spans. The Account keeps what is proved, so
// nothing here is trusted.
//
// Each is tried on a whole span first. Where that fails, the span is cut at the values that the
// failure points to, or else at its shortest decimal, until what fails is as narrow as an event.
// Events may crowd towards an escape, as those of sin(x) = a x do towards 0. So there the span is
// taken in shrinking steps, which end once they hold many.
#pragma once

#include <vector>

#include "proof/range/account.hpp"
#include "range/grid.hpp"
#include "range/solvers.hpp"

namespace isoroot::parametric {

/// A span on which a hypothesis could not be proved.
struct Failure {
  Span span;
  Cause cause;
  Result answer;  ///< Of the last run there. For a fringe, its roots are far out on a branch.
  bool is_crowded = false;  ///< It was left out, for its many events.
};

/// A point that its run has located in its span, or null.
[[nodiscard]] const Unresolved* place_of(const Failure& failure, const Curve& curve);
[[nodiscard]] Rational real_part(const ComplexDecimal& z);

class Clearing {
 public:
  /// All must outlive it.
  Clearing(Account& account, const Grid& grid, const Solvers& solvers, int digits);

  /// Tries each system of that cause, where no other has failed.
  void clear(Cause cause, const Spans& spans);
  [[nodiscard]] const std::vector<Failure>& failures() const { return failures_; }

 private:
  // Each k is the number of a critical system, and each depth that of the cuts so far.
  [[nodiscard]] Cause cause_of(std::size_t k) const {
    return account_.curve().critical_systems()[k].cause;
  }
  [[nodiscard]] bool may_crowd_at(const Rational& a) const;
  void approach(std::size_t k, Rational from, const Rational& to);
  void clear_span(std::size_t k, const Span& span);
  void close_in(std::size_t k, Failure failure, int depth, int strikes);
  void try_face(std::size_t k, const Failure& failure);
  [[nodiscard]] std::vector<Span> parts_of(const Failure& failure) const;
  /// These three are empty if they succeed.
  [[nodiscard]] std::optional<Result> attempt(std::size_t k, const Span& span, int depth);
  [[nodiscard]] std::optional<Result> try_fringes(const Span& span, int depth);
  [[nodiscard]] std::optional<Result> try_system(std::size_t k, const Span& span, int depth);

  Account& account_;
  const Grid& grid_;
  const Solvers& solvers_;
  int digits_;
  bool is_algebraic_ = false, oscillates_ = false;
  int failures_left_ = 0;
  std::vector<Failure> failures_;
};

}  // namespace isoroot::parametric

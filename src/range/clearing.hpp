// In what order the hypotheses are tried, and on which spans. The Account keeps what is proved, so
// nothing here is trusted.
//
// Each is tried on a whole span first. Where that fails, the span is cut at the values that the
// failure points to, or else at its shortest decimal, until what fails is as narrow as an event.
#pragma once

#include <functional>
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
};

class Clearing {
 public:
  /// All must outlive it.
  Clearing(Account& account, const Grid& grid, const Solvers& solvers, int digits);

  /// Tries each system of that cause, where no other has failed.
  void clear(Cause cause, const Spans& spans);
  [[nodiscard]] const std::vector<Failure>& failures() const { return failures_; }

 private:
  /// Takes a span and the number of cuts that led to it. Empty if it succeeds.
  using Attempt = std::function<std::optional<Result>(const Span&, int)>;

  void clear_with(const Attempt& attempt, Cause cause, Spans spans);
  void close_in(const Attempt& attempt, Failure failure, int depth, int strikes);
  [[nodiscard]] std::vector<Span> parts_of(const Failure& failure) const;
  [[nodiscard]] std::optional<Result> try_fringes(const Span& span, int depth);
  [[nodiscard]] std::optional<Result> try_system(std::size_t k, const Span& span, int depth);

  Account& account_;
  const Grid& grid_;
  const Solvers& solvers_;
  int digits_;
  bool is_algebraic_;
  int failures_left_ = 0;
  std::vector<Failure> failures_;
};

}  // namespace isoroot::parametric

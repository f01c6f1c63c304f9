// Finds good points, and hands the account those that are proved for its program.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "optimize/local_search.hpp"
#include "proof/optimum/account.hpp"
#include "proof/optimum/descent.hpp"

namespace isoroot::optimize {

class Scout {
 public:
  /// Critical points are narrowed to so many bits. The account and the landscape must outlive it.
  Scout(Account& account, const Landscape& landscape, int precision, const Stop& stop);

  /// By a local search. Says whether the account has gained by it.
  bool search_from(std::span<const double> start);
  /// That point, and the nearest one with simple coordinates.
  bool try_point(std::span<const double> point);
  /// Gives a basin to each local minimum that may be global and is regular. Says whether any is
  /// new.
  bool prove_minima();
  /// For the basins whose points are not proved to be feasible: seeks one very near.
  void approach_minima();
  /// Tries to prove that the objective falls for ever beyond the best point.
  void seek_descent();

  [[nodiscard]] const std::optional<EndlessDescent>& descent() const { return descent_; }
  /// Whether a local search has come to rest at a value that is about the best.
  [[nodiscard]] bool has_resting_point() const;
  [[nodiscard]] Work work() const { return work_ + local_.work(); }
  /// About that of one proof by Krawczyk's test.
  [[nodiscard]] Work work_of_proof() const;

 private:
  bool offer(std::optional<FeasiblePoint> point);
  bool try_rounded(std::span<const double> point, double share);
  bool search_at_edges(std::span<const double> start);
  bool offer_near(const LocalMinimum& minimum);
  [[nodiscard]] bool is_known(const LocalMinimum& minimum) const;
  [[nodiscard]] bool may_be_global(double value) const;

  Account& account_;
  const Landscape& landscape_;
  int precision_;
  Stop stop_;
  LocalSearch local_;
  Derivatives at_;
  std::optional<std::optional<NonlinearProgram>>
      inner_;                         // Its `inside_edges`, once that is needed.
  std::vector<LocalMinimum> minima_;  // Those that converged, and were among the best then.
  std::size_t proved_ = 0;            // So many of them were tried.
  std::vector<double> lowest_;        // Of all searches, also if it is not proved to be feasible.
  double lowest_value_ = lane::infinity, tried_value_ = lane::infinity;
  std::optional<EndlessDescent> descent_;
  Work work_ = 0;
};

/// About the middle of a box.
[[nodiscard]] std::vector<double> approximation_of(const Box<Float>& box);

}  // namespace isoroot::optimize

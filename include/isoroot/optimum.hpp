// Global minima, maxima and best fits, with proved bounds.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "isoroot/inputs.hpp"
#include "isoroot/options.hpp"
#include "isoroot/result.hpp"
#include "isoroot/system.hpp"

namespace isoroot {

/// A box, one side for each unknown, in which the optimum may be attained.
struct Optimizer {
  std::vector<Side> box;  ///< Its ends may be "-inf" and "inf".
  /// It is proved to hold at most one optimizer. Otherwise it may hold any number.
  bool is_isolated = false;
  /// The inequalities whose border its optimizers may touch, as indices into
  /// Optimum::constraints. Every other one holds strictly at them.
  std::vector<std::size_t> active = {};
};

/// What is known of the infimum of an objective, or of its supremum, over the feasible points.
struct Optimum {
  /// How the search ended. `objective` and `optimizers` hold in every case.
  enum class End {
    found,         ///< The bounds are as close as was asked.
    not_isolated,  ///< So they are, but some optimizers could not be parted, as on a curve.
    infeasible,    ///< No point meets the constraints.
    unbounded,     ///< Feasible points are proved to have values beyond every bound.
    not_attained,  ///< The best values that were found lie towards infinity or an open border.
    stopped,       ///< By the time limit, or by the caller.
    undecided,     ///< The search could not bring the bounds closer.
  };

  std::vector<std::string> variables;
  bool is_maximum = false;
  bool is_fit = false;  ///< The objective is the sum of the squares of the residuals.
  Completeness completeness = Completeness::incomplete;  ///< Never `numerical`.
  End end = End::undecided;
  std::string evidence;  ///< The reason for the verdict, in words.
  /// Holds the optimum. Its ends may be "-inf" and "inf". Empty if no point is feasible.
  std::optional<Side> objective;
  bool is_attained = false;  ///< It is proved that some feasible point attains the optimum.
  std::vector<Optimizer> optimizers;  ///< Every point that attains the optimum is in one. Sorted.
  /// If not empty: a box that holds a feasible point, whose value is no worse than the worse end
  /// of `objective`.
  std::vector<Side> best_point;
  std::vector<Unresolved> unresolved;
  /// The text of each condition, and then of each limit that the options or a turn set.
  std::vector<std::string> constraints;
  /// Of a fit: each equation's left side minus its right side, throughout `best_point`.
  std::vector<Side> residuals;
  std::vector<Turn> turns;
  std::uint64_t boxes = 0;  ///< That the search looked at.
  std::uint64_t seed = 1;
  std::optional<Statistics> statistics;  ///< With Options::explain.
};

/// For a text with a line `minimize f` or `maximize f`. Throws InputError for any other.
[[nodiscard]] Optimum minimize(const System& problem, const Options& options = {});

/// Minimizes the sum of the squares of left side minus right side over all equations, under the
/// conditions.
[[nodiscard]] Optimum fit(const System& system, const Options& options = {});
/// The same for a text and its table of data. Unlike `parse`, it never multiplies the equations
/// out, and so takes any that --fit does.
[[nodiscard]] Optimum fit(std::string_view text, const Inputs& inputs, const Options& options = {});

}  // namespace isoroot

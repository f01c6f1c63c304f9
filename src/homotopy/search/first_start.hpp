// The choice of start systems, by what their paths are measured to cost.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "expr/limits.hpp"
#include "homotopy/schedule/path_job.hpp"
#include "homotopy/search/budgets.hpp"
#include "isoroot/options.hpp"
#include "isoroot/system.hpp"

namespace isoroot {

struct PricedStart {
  StartChoice choice;
  double work = 0;  ///< Of all its paths in doubles.
};

/// The start system that the options ask for, or the cheapest. Where there is no polyhedral start,
/// it is total degree.
[[nodiscard]] PricedStart first_start(const Problem& problem, Starts& starts,
                                      const Kernels& kernels, const Options& options,
                                      const Budgets& budgets, const Stop& stop);

/// A guess for `first_start`, after a short try for the mixed cells; 0 if it will be quick.
[[nodiscard]] Work work_of_slow_choice(Starts& starts, const Options& options,
                                       const Budgets& budgets);

/// A guess for all paths of the total-degree start, from the size of the equations alone.
[[nodiscard]] double work_of_total_degree(const std::vector<Polynomial>& equations);

/// For the paths that the first start has lost: one of another kind, if its cells are known and its
/// paths are not far more; otherwise the same kind.
[[nodiscard]] StartChoice second_start(Starts& starts, const StartChoice& first,
                                       const Options& options);

[[nodiscard]] bool is_within_path_limit(Starts& starts, const StartChoice& choice,
                                        const Options& options);

/// The refusal of a start system with more paths than the options allow.
class TooManyPaths : public expr::PastLimit {
 public:
  /// The ways out, each with its own words. Only those that can help are offered.
  struct Cures {
    bool raise_limit = false;
    bool may_find_cells = false;  ///< A higher limit gives more time to look for them.
    bool give_box = false;
  };
  TooManyPaths(const std::string& fault, Cures cures);

  Cures cures;
};

/// Throws TooManyPaths for such a start. `box_would_help` is asked only then.
void check_path_limit(Starts& starts, const StartChoice& choice, const Options& options,
                      const std::function<bool()>& box_would_help);

}  // namespace isoroot

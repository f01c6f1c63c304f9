// The choice of start systems, by what their paths are measured to cost.
#pragma once

#include <optional>

#include "isoroot/options.hpp"
#include "schedule/path_job.hpp"
#include "search/budgets.hpp"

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

/// For the paths that the first start has lost: one of another kind, if its cells are known and its
/// paths are not far more; otherwise the same kind.
[[nodiscard]] StartChoice second_start(Starts& starts, const StartChoice& first,
                                       const Options& options);

[[nodiscard]] bool is_within_path_limit(Starts& starts, const StartChoice& choice,
                                        const Options& options);
/// Throws InputError if that start system has more paths than the options allow.
void check_path_limit(Starts& starts, const StartChoice& choice, const Options& options);

}  // namespace isoroot

// One run on a prepared polynomial system.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "homotopy/schedule/job.hpp"
#include "homotopy/search/evidence.hpp"
#include "isoroot/isoroot.hpp"
#include "number/exact.hpp"

namespace isoroot {

class ExactRoots;
struct IsolatedRoots;
class Remote;
class RootSet;

/// From now on. Throws InputError for a time limit or a number of threads that cannot be used.
[[nodiscard]] Stop stop_for(const Options& options);

/// What a run found besides its answer.
struct Survey {
  std::vector<Point>
      roots;      ///< The regular ones, in the scaled unknowns; none if no path was followed.
  Work work = 0;  ///< Of the paths.
};

/// The roots of a run: regular and exact ones, isolated ones, or none.
struct ProvedRoots {
  RootSet* regular = nullptr;
  ExactRoots* exact = nullptr;
  IsolatedRoots* isolated = nullptr;
};
/// Fills in the roots of a Result, and adds to the evidence. False if a stop left some out.
using RootLister = std::function<bool(const Problem&, const ProvedRoots&, Evidence&, Result&)>;

/// What a caller may add to a run.
struct RunHooks {
  Remote* remote = nullptr;  ///< Other processes to share the paths with.
  Survey* survey = nullptr;
  RootLister list = {};  ///< In place of the run's own Report.
  double preparing_seconds = 0;
};

/// With a stop in place of the options' own.
[[nodiscard]] Result solve_prepared(Problem problem, const Options& options, const Stop& stop,
                                    const RunHooks& hooks = {});

/// What a family knows of one of its instances.
struct HeadStart {
  std::vector<PathResult> ends;  ///< Landed, and not yet proved.
  std::uint64_t roots = 0;       ///< With fewer distinct ones, no proof is tried.
  Work work = 0;                 ///< Of the paths of an ordinary run, which sets the budgets.
  std::optional<RootBound> bound;
};
/// For a square problem. It follows no path, and gives an answer only if that is `proved`.
[[nodiscard]] std::optional<Result> solve_from(HeadStart start, Problem problem,
                                               const Options& options, const Stop& stop,
                                               const RunHooks& hooks = {});

/// For each zero, [real, imaginary] for each unknown.
using Zeros = std::vector<std::vector<std::array<Rational, 2>>>;
[[nodiscard]] Result certify_prepared(Problem problem, const Zeros& zeros, const Options& options,
                                      const Stop& stop, const RunHooks& hooks);

/// What can be said before any path is tracked. A bound is missing if it took too long.
struct Forecast {
  bool is_square =
      true;  ///< False if the system reduces to fewer equations; then nothing else is set.
  Integer bezout;
  std::optional<std::uint64_t> mixed_volume, torus_mixed_volume;
  bool polyhedral = false, isotropic = false;  ///< Of the start that would be taken.
  Integer paths;
};
[[nodiscard]] Forecast forecast(const Problem& problem, const Options& options, const Stop& stop);

}  // namespace isoroot

// The engines for a prepared polynomial system.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "base/float_environment.hpp"
#include "homotopy/schedule/scheduler.hpp"
#include "homotopy/search/budgets.hpp"
#include "solve/question.hpp"

namespace isoroot {

class Search;

/// For each zero, [real, imaginary] for each unknown.
using Zeros = std::vector<std::vector<std::array<Rational, 2>>>;

/// The paths of a parameter homotopy to one instance of a family.
struct ParameterPaths {
  std::vector<PathResult> ends;  ///< Landed, and not yet proved.
  std::uint64_t roots = 0;       ///< With fewer distinct ones, no proof is tried.
  Work work = 0;                 ///< Of the paths of an ordinary run, which sets the budgets.
  std::optional<RootBound> bound = {};
};

/// It refers to the question. Each engine's statistics include those of the ones before.
class Run {
 public:
  /// `remote` has other processes to share the paths with.
  Run(const Question& question, const Stop& stop, Remote* remote = nullptr);

  /// By paths, counts and exclusion, for a problem of any shape.
  [[nodiscard]] Findings search();

  [[nodiscard]] bool can_isolate() const;
  /// Where it can: by Descartes' rule of signs, or by `search` if that gives up.
  [[nodiscard]] Findings isolate();
  /// Where it can isolate: one pass of paths, if that is likely to find all roots for less.
  [[nodiscard]] std::optional<Findings> try_paths_first();

  [[nodiscard]] Findings certify(const Zeros& zeros);
  /// For a square problem. It follows no path, and is empty without a proof that none is missing.
  [[nodiscard]] std::optional<Findings> complete(ParameterPaths paths);

 private:
  [[nodiscard]] Findings no_roots_yet() const;
  [[nodiscard]] Findings with_statistics(Findings found) const;
  [[nodiscard]] Search search_for(Evidence::Task task, Findings& found, const Budgets& budgets);
  [[nodiscard]] PathResult prove_zero(const Zeros& zeros, std::size_t k) const;

  const FloatEnvironment environment_;
  const Problem& problem_;
  const Region& region_;
  const Options& options_;
  const Rival& rival_;
  Stop stop_;
  Starts starts_;
  Scheduler scheduler_;
  Statistics statistics_;
};

}  // namespace isoroot

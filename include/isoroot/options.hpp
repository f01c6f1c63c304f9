// What a caller may choose. The defaults work unaided.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace isoroot {

enum class Start { automatic, total_degree, polyhedral };

/// Closed limits on one unknown, as exact decimals or fractions. An empty limit is no limit, and
/// an empty name stands for every unknown. A system that is not polynomial as written also takes
/// multiples of pi, such as "-pi/2".
struct Range {
  std::string variable, lower, upper;
};

/// The state of the current stage. A stage that follows no paths has 0 of them.
struct Progress {
  std::uint64_t paths_done = 0, paths = 0;
  std::uint64_t real_roots = 0;  ///< So far; a root that two paths reach counts twice.
  std::string stage;             ///< In words, such as "tracking" or "mixed volume".
  double cleared = 0;            ///< In exclusion: about the share of the search that is done.
};

struct Options {
  /// Each side's radius is at most 10^-digits of its size, or 10^-digits where it holds 0.
  int digits = 10;
  /// If not empty: each side's radius is also at most this exact decimal.
  std::string tolerance;
  /// 0 means the cores that this process may use. The result does not depend on it.
  int threads = 0;
  /// Fixes every random choice.
  std::uint64_t seed = 1;
  Start start = Start::automatic;
  /// Lifts the work budget of the proof of completeness.
  bool prove = false;
  /// In seconds. Then the run ends as `incomplete`, with what is proved so far.
  std::optional<double> time_limit;
  /// Fills in Result::statistics and each root's explanation.
  bool explain = false;
  /// Fills in Result::nonreal_roots.
  bool list_nonreal = false;
  /// Keeps only the real roots whose coordinates are all above 0.
  bool positive = false;
  /// Keeps only the real roots within these ranges.
  std::vector<Range> region;
  /// A system with more paths is refused.
  std::uint64_t max_paths = 100'000'000;
  /// If not empty: finished paths are saved to this file, and a later run resumes from it.
  std::string checkpoint;
  /// "avx512", "avx2", "sse2" or "scalar"; empty for the fastest that the processor has.
  std::string instruction_set;
  /// Called as paths finish, from any of the run's threads, one call at a time.
  std::function<void(const Progress&)> progress;
  /// Setting it to true ends the run as a time limit does. It must outlive the call.
  const std::atomic<bool>* cancel = nullptr;
  /// Calls `progress` in the stages that follow no paths, too.
  bool report_stages = false;
  /// If not empty, an exact decimal: a search for an optimum ends once its bounds are this close,
  /// relative to their size, or absolutely where they hold 0.
  std::string gap = {};
};

}  // namespace isoroot

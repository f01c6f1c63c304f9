// Branch and prune: the proof that a region holds no real root besides those that are proved.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "boxes/box_job.hpp"
#include "boxes/tree_sample.hpp"
#include "proof/box/krawczyk.hpp"
#include "proof/exclude/cover.hpp"

namespace isoroot {

/// Gives the result of `run_box_job` for each job, in order. After a stop it may give fewer, or
/// default results for jobs that were not run.
using BoxRunner = std::function<std::vector<BoxResult>(std::vector<BoxJob>)>;

/// What to do with a tiny box that can be neither excluded nor proved to hold just one root.
enum class Stubborn : std::uint8_t {
  give_way,
  set_aside,  ///< With its neighbourhood; and give way only when the rest is cleared.
};

struct ExclusionReport {
  enum class State : std::uint8_t {
    running,
    /// Every real root in the closed region is that of a known root or of a reported one.
    cleared,
    gave_way,
  };
  State state = State::running;
  Obstacle obstacle = Obstacle::none;  ///< The first that was met.
  /// Proved in this call, as roots of the ProofSystem. They may repeat others, or lie just outside
  /// the region.
  std::vector<ProvedRoot> roots;
  Work work = 0;             ///< Of all calls so far.
  std::uint64_t boxes = 0;   ///< Tested in all calls so far.
  double share_cleared = 0;  ///< Rises from 0 to 1; a cut gives each part half.
  Work work_left = 0;        ///< An estimate; `unlimited_work` at most, and once it gave way.
  /// Holds each real root in the region that is neither known nor reported. Empty if cleared.
  std::vector<Ends> hull_left;
};

/// A clause such as "the system is too large for exclusion"; empty for `none`.
[[nodiscard]] std::string_view describe(Obstacle obstacle);

/// Unless a stop is requested, its reports depend only on the arguments of the calls so far, and
/// not on how the runner shares out the jobs.
class Exclusion {
 public:
  /// The real roots of the cover's equations must be roots of `proof`, which proves the new roots.
  /// Without it, only the outer boxes of known roots can account for a root.
  /// The cover and `proof` must outlive this.
  Exclusion(const Cover& cover, const ProofSystem* proof, const Kernels& kernels, Stop stop = {},
            Stubborn stubborn = Stubborn::give_way);

  /// Goes on for about that much more work. The known roots are proved for `proof`, or else for
  /// any system that has all the cover's real roots. Later calls may know more.
  [[nodiscard]] ExclusionReport advance(Work allowance, std::span<const ProvedRoot> known,
                                        const BoxRunner& runner);

 private:
  struct Neighbourhood {
    SearchBox box;
    double radius;
  };

  [[nodiscard]] bool is_running() const;
  void sample(Work allowance);
  void search(Work allowance, const BoxRunner& runner);
  [[nodiscard]] std::vector<BoxJob> deal(Work allowance);
  void take(BoxResult result);
  [[nodiscard]] const std::vector<Ends>* account_for(const SearchBox& speck);
  void meet_obstacle(const SearchBox& speck);
  void set_aside(const SearchBox& speck);
  [[nodiscard]] ExclusionReport report();

  const Cover& cover_;
  const ProofSystem* proof_;
  Kernels kernels_;
  Stop stop_;
  Stubborn stubborn_;

  // Every real root in the region is in one of these three.
  std::vector<SearchBox> pending_;
  std::vector<std::vector<Ends>> unique_;  // In the outer boxes of known and reported roots.
  std::vector<Neighbourhood> aside_;

  std::span<const ProvedRoot> known_;  // During a call.
  std::vector<ProvedRoot> fresh_;
  Obstacle obstacle_ = Obstacle::none;
  Work work_ = 0;
  std::uint64_t boxes_ = 0;

  std::optional<TreeSample> sample_;
  std::uint32_t samples_ = 0;
  Work sample_work_ = 0;  // Of the latest.
  Work searched_since_sample_ = 0;
};

}  // namespace isoroot

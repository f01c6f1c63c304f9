// Branch and prune: in what order, and for how long. The Paving keeps the account, so nothing here
// is trusted, but for a saved state.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "boxes/box_job.hpp"
#include "boxes/tree_sample.hpp"
#include "proof/exclude/paving.hpp"

namespace isoroot {

/// Runs the jobs, in any order. After a stop it may leave some as they are.
using BoxRunner = std::function<void(std::span<BoxJob>)>;

/// Why exclusion cannot end.
enum class Obstacle : std::uint8_t {
  none,
  too_large,    ///< The degree or the number of monomials, for the kernel or for the budget.
  at_infinity,  ///< There seems to be a real root at infinity, or one too far out for doubles.
  endless,      ///< A sample of the search shows that it would take years.
  singular,     ///< There seems to be a real root that Krawczyk's test cannot prove in doubles.
};

/// What to do with a tiny box that can be neither excluded nor proved to hold just one root.
enum class Undecided : std::uint8_t {
  give_way,
  set_aside,  ///< With its neighbourhood; and give way only when the rest is cleared.
};

struct ExclusionReport {
  enum class State : std::uint8_t { running, cleared, gave_way };
  State state = State::running;
  /// In that state. Each of its roots is a known root or a reported one.
  std::optional<Cleared> cleared;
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
  Exclusion(const Cover& cover, const ProofSystem* proof, Contractor contractor, Stop stop = {},
            Undecided undecided = Undecided::give_way);

  /// Goes on for about that much more work. The known roots are proved for `proof`, or else for
  /// any system that has all the cover's real roots. Later calls may know more.
  [[nodiscard]] ExclusionReport advance(Work allowance, std::span<const ProvedRoot> known,
                                        const BoxRunner& runner);

  /// All that is needed to go on from here. Empty in the middle of a sample or of a replay.
  [[nodiscard]] std::string state() const;
  /// Before any `advance`, from the state of an exclusion with equal arguments. The calls that led
  /// to it then give the same roots and estimates, but search nothing; another call skips ahead.
  /// The roots are proved again, and the rest of what was cleared is taken on trust. Any bytes are
  /// safe to give. Returns the work that is saved.
  Work resume(std::string_view state);

 private:
  // A call of `advance`, as it ended.
  struct Call {
    Work allowance = 0, work = 0, work_left = 0;
    Obstacle obstacle = Obstacle::none;
    std::size_t settled = 0;

    friend void put_item(ByteWriter& out, const Call& c) {
      out.put(c.allowance, c.work, c.work_left, c.obstacle, c.settled);
    }
    friend void get_item(ByteReader& in, Call& c) {
      in.get(c.allowance, c.work, c.work_left, c.obstacle, c.settled);
    }
  };
  struct Saved {
    std::vector<Call> calls;
    std::vector<SearchBox> settled;
    std::size_t next = 0;  // Of `settled`.
    std::string end;       // For `take_up`.
  };

  [[nodiscard]] ExclusionReport replay(Work allowance);
  void take_up(std::string_view end);
  [[nodiscard]] std::uint64_t hash_of_unique_boxes() const;
  [[nodiscard]] bool is_running() const;
  void sample(Work allowance);
  void search(Work allowance, const BoxRunner& runner);
  [[nodiscard]] std::vector<BoxJob> deal(Work allowance);
  void settle_tiny_boxes(BoxStack& stack);
  [[nodiscard]] std::optional<std::size_t> box_of_uniqueness(const SearchBox& tiny);
  void meet_obstacle(const SearchBox& tiny);
  void set_aside(const SearchBox& tiny, BoxStack& stack);
  [[nodiscard]] ExclusionReport report();

  const Cover& cover_;
  const ProofSystem* proof_;
  Contractor contractor_;
  Stop stop_;
  Undecided undecided_;
  Work box_work_;
  Paving paving_;
  std::vector<double> radii_;  // By which each box that is set aside was widened.

  std::span<const ProvedRoot> known_;  // During a call.
  std::vector<ProvedRoot> fresh_;
  Obstacle obstacle_ = Obstacle::none;
  Work work_ = 0;
  std::uint64_t boxes_ = 0;

  std::vector<Call> calls_;
  std::vector<SearchBox> settled_;  // The tiny box that led to each box of uniqueness.
  std::optional<Saved> saved_;      // Until its calls are replayed.

  std::optional<TreeSample> sample_;  // Until it is done.
  double sampled_boxes_ = 0;          // The estimate of the latest.
  std::uint32_t samples_ = 0;
  Work sample_work_ = 0;  // Of the latest.
  Work searched_since_sample_ = 0;
};

}  // namespace isoroot

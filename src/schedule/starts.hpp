// The start systems of one problem, made on demand and kept.
#pragma once

#include <cstdint>
#include <list>
#include <memory>
#include <optional>

#include "isoroot/options.hpp"
#include "prepare/problem.hpp"
#include "schedule/job.hpp"
#include "track/start_system.hpp"

namespace isoroot {

/// A start system with its homotopy to the problem.
struct StartHomotopy {
  StartChoice choice;
  std::unique_ptr<StartRoots> start;
  HomotopyFamily homotopy;
};

/// Not for several threads at once; what it returns is.
class Starts {
 public:
  Starts(const Problem& problem, std::uint64_t seed, const Stop& stop)
      : problem_(problem),
        seed_(seed),
        stop_(stop),
        cells_(problem.forms.size()),
        tried_(cells_.size()) {}

  /// The mixed volume of a form with the origin added, if it is known or takes at most that work.
  [[nodiscard]] std::optional<std::uint64_t> mixed_volume(std::size_t form, Work allowance);
  /// The polyhedral start with the fewest paths, if there is one within that work.
  [[nodiscard]] std::optional<StartChoice> sparsest(Work allowance);
  [[nodiscard]] StartChoice total_degree() const;
  [[nodiscard]] Integer paths(const StartChoice& choice);
  /// Null only after a stop.
  [[nodiscard]] const StartHomotopy* route(const StartChoice& choice);

 private:
  const Problem& problem_;
  std::uint64_t seed_;
  Stop stop_;
  std::vector<std::optional<MixedSubdivision>> cells_;
  std::vector<Work> tried_;
  std::list<StartHomotopy> routes_;
};

/// The start system that the options ask for, or the cheaper one. Where there is no polyhedral
/// start, it is total degree.
[[nodiscard]] StartChoice first_start(const Problem& problem, Starts& starts,
                                      const Options& options);

/// Throws InputError if that start system has more paths than the options allow.
void check_path_limit(Starts& starts, const StartChoice& choice, const Options& options);

}  // namespace isoroot

// The formulations and start systems of one problem, made on demand and kept.
#pragma once

#include <array>
#include <cstdint>
#include <list>
#include <memory>
#include <optional>

#include "homotopy/schedule/equivariant_start.hpp"
#include "homotopy/schedule/formulation.hpp"
#include "homotopy/schedule/job.hpp"
#include "homotopy/track/start_system.hpp"
#include "proof/count/root_bound.hpp"

namespace isoroot {

/// A start system with its homotopy to one formulation of the problem.
struct StartHomotopy {
  StartHomotopy(StartChoice chosen, const Formulation& target, std::unique_ptr<StartRoots> roots)
      : choice(chosen),
        to_unknowns(target.to_unknowns),
        start(std::move(roots)),
        homotopy(target.scaled, start->equations()) {}

  StartChoice choice;
  const AffineMap& to_unknowns;
  std::unique_ptr<StartRoots> start;
  HomotopyFamily homotopy;
};

/// Not for several threads at once; what it returns is.
class Starts {
 public:
  Starts(const Problem& problem, std::uint64_t seed, const Stop& stop)
      : problem_(problem), seed_(seed), stop_(stop) {}

  /// Null if those coordinates do not apply.
  [[nodiscard]] const Formulation* formulation(Coordinates coordinates);
  /// Its mixed volume with the origin added, if that is known or takes at most that work.
  /// A search that failed is repeated only for more than twice the allowance.
  [[nodiscard]] std::optional<std::uint64_t> mixed_volume(Coordinates coordinates, Work allowance);
  /// That mixed volume as a bound; or else that of a multihomogeneous start; or null.
  [[nodiscard]] const RootBound* bound(Coordinates coordinates);
  /// Whether a greater allowance could still give that mixed volume.
  [[nodiscard]] bool lacks_mixed_volume(Coordinates coordinates);
  /// Empty unless `mixed_volume` gives one above 0.
  [[nodiscard]] std::optional<StartChoice> polyhedral(Coordinates coordinates, Work allowance);
  /// Empty unless `Multidegrees::of` gives some.
  [[nodiscard]] std::optional<StartChoice> multihomogeneous(Coordinates coordinates);
  /// In the reduced coordinates, if there are any.
  [[nodiscard]] StartChoice total_degree();
  [[nodiscard]] Integer paths(const StartChoice& choice);
  /// Null only after a stop.
  [[nodiscard]] const StartHomotopy* homotopy(const StartChoice& choice);
  /// Of the equations in coordinates that apply. None is sought where the paths are few.
  [[nodiscard]] const SymmetryGroup& symmetries(Coordinates coordinates);
  /// A path of each orbit, if that start has symmetries of the target; otherwise none.
  [[nodiscard]] std::vector<std::uint64_t> leading_paths(const StartChoice& choice);

 private:
  struct Known {
    bool formulated = false, cells_impossible = false;
    std::optional<Formulation> formulation;
    std::optional<RootBound> bound;
    std::optional<MixedSubdivision> cells;
    std::optional<std::pair<RootBound, Multidegrees>> grouped;
    Work tried = 0;
    std::optional<SymmetryGroup> symmetries;
  };
  [[nodiscard]] std::unique_ptr<StartRoots> roots_of(const StartChoice& choice);
  [[nodiscard]] EquivariantStart total_degree_of(const StartChoice& choice);
  Known& known(Coordinates coordinates) { return known_.at(static_cast<std::size_t>(coordinates)); }

  const Problem& problem_;
  std::uint64_t seed_;
  Stop stop_;
  std::array<Known, kinds_of_coordinates> known_;
  std::list<StartHomotopy> homotopies_;
};

}  // namespace isoroot

// A bound on the isolated complex roots of one system, which only a count can make.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "proof/count/groebner/root_count.hpp"
#include "proof/count/mixed/cells.hpp"
#include "proof/count/multidegrees.hpp"
#include "proof/count/supports.hpp"
#include "proof/count/symmetric_functions.hpp"

namespace isoroot {

class Residual;

/// Roots count with their multiplicities. A Groebner basis bounds all roots, so there is no curve.
/// The other bounds hold for F - c too, whatever the constants c are.
class RootBound {
 public:
  enum class Kind { bezout, multihomogeneous, mixed_volume, groebner_basis, residual_count };

  /// The least of the forms'.
  [[nodiscard]] static RootBound bezout(const Problem& problem);
  [[nodiscard]] static RootBound bezout(const Supports& supports);
  /// For the groups that `Multidegrees::of` finds. It comes with them, and is empty as they are.
  [[nodiscard]] static std::optional<std::pair<RootBound, Multidegrees>> multihomogeneous(
      const Supports& supports);
  /// With the origin in every support. It comes with its cells, and is empty as they are.
  [[nodiscard]] static std::optional<std::pair<RootBound, MixedSubdivision>> mixed_volume(
      const Supports& supports, std::uint64_t seed, Budget& budget);
  /// Of the problem's generators, or else of its surplus equations. `guide` only picks the steps.
  [[nodiscard]] static std::optional<RootBound> groebner_basis(const Problem& problem,
                                                               bool of_surplus,
                                                               const ModularCount& guide,
                                                               Budget& budget);
  /// The same for the first form, through the elementary symmetric functions of each set. Empty
  /// unless every equation is symmetric in them all.
  [[nodiscard]] static std::optional<RootBound> symmetric_basis(const Problem& problem,
                                                                const std::vector<UnknownSet>& sets,
                                                                std::uint64_t seed, Budget& budget);
  /// `wanted`, if the residual `is_at_most` that. It throws as that does. A family's bound serves
  /// only `for_instance`.
  [[nodiscard]] static std::optional<RootBound> residual_count(const Residual& residual,
                                                               std::uint64_t wanted,
                                                               std::vector<Polynomial> further,
                                                               Budget& budget);

  /// For a bound that outlives its problem. It then serves only `for_instance`.
  void forget_system() { system_.roots_of = nullptr; }
  /// The same bound for another problem, if its degrees or its supports allow that. A residual
  /// count needs an instance of its family, of which only the supports are checked.
  [[nodiscard]] std::optional<RootBound> for_instance(const Problem& instance,
                                                      const Stop& stop) const;

  [[nodiscard]] const Integer& roots() const { return roots_; }
  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] const CountedSystem& system() const { return system_; }
  [[nodiscard]] Coordinates coordinates() const { return coordinates_; }

 private:
  RootBound(Kind kind, Integer roots, CountedSystem system,
            Coordinates coordinates = Coordinates::written)
      : kind_(kind), roots_(std::move(roots)), system_(system), coordinates_(coordinates) {}

  Kind kind_;
  Integer roots_;
  CountedSystem system_;
  Coordinates coordinates_;
  std::vector<Polynomial> supports_;  // Those of an instance must lie within them.
};

}  // namespace isoroot

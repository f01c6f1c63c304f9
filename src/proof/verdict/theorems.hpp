// The theorems that exclude any other real root. docs/proofs.md lists them with their hypotheses.
//
// Each is a type that only its own check can make. A check that fails says nothing. One that is
// given proved things about different systems throws std::logic_error.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "isoroot/result.hpp"
#include "proof/box/region.hpp"
#include "proof/count/root_bound.hpp"

namespace isoroot {

class Cleared;
class DisjointRoots;
class ExactRoots;
class GraphPaving;
struct IsolatedRoots;
struct RecastChoices;
class ProvedRoot;
class SquareSystem;
struct WantedRoots;
struct WrittenSystem;

/// Distinct proved roots, counted with multiplicity, are as many as a bound allows. So there is no
/// other complex root.
class BoundMet {
 public:
  [[nodiscard]] static std::optional<BoundMet> check(const RootBound& bound,
                                                     const DisjointRoots& regular);
  /// For the exact roots and the regular ones beside them.
  [[nodiscard]] static std::optional<BoundMet> check(const RootBound& bound,
                                                     const ExactRoots& exact);

  [[nodiscard]] const RootBound& bound() const { return bound_; }
  [[nodiscard]] std::uint64_t distinct_roots() const { return distinct_; }

 private:
  BoundMet(RootBound bound, std::uint64_t distinct)
      : bound_(std::move(bound)), distinct_(distinct) {}
  static std::optional<BoundMet> check(const RootBound& bound, const DisjointRoots& regular,
                                       const ExactRoots* exact);
  RootBound bound_;
  std::uint64_t distinct_;
};

/// Every real root in the region is one of the set.
class RegionCleared {
 public:
  /// Adds the roots that exclusion left to the set. Empty if two of them could not be told apart.
  [[nodiscard]] static std::optional<RegionCleared> check(const Cleared& cleared,
                                                          DisjointRoots& roots);
  [[nodiscard]] const SquareSystem& system() const { return *system_; }
  /// For limits in the scaled unknowns.
  [[nodiscard]] bool covers(const std::vector<Limits>& other) const;
  [[nodiscard]] bool is_of_all_space() const { return covers(std::vector<Limits>(region_.size())); }
  /// How many the set had. It keeps them unless it is cleared.
  [[nodiscard]] std::size_t real_roots() const { return real_roots_; }

 private:
  RegionCleared(const SquareSystem& system, std::vector<Limits> region, std::size_t real_roots)
      : system_(&system), region_(std::move(region)), real_roots_(real_roots) {}
  const SquareSystem* system_;
  std::vector<Limits> region_;
  std::size_t real_roots_;
};

/// Every root of a model is one of the set, or one of the paving's exact roots.
class GraphCleared {
 public:
  /// Adds the paving's roots to the set, whether or not it is cleared. Empty if it is not, or if
  /// two roots could not be told apart.
  [[nodiscard]] static std::optional<GraphCleared> check(const GraphPaving& paving,
                                                         DisjointRoots& roots);
  /// Whether the model has no conditions.
  [[nodiscard]] bool is_of_all_space() const { return is_of_all_space_; }

 private:
  explicit GraphCleared(bool is_of_all_space) : is_of_all_space_(is_of_all_space) {}
  bool is_of_all_space_;
};

/// Descartes' rule of signs has isolated every real root of a problem in one unknown.
class AllIsolated {
 public:
  /// Sets `found`, whether or not the budget lasts.
  [[nodiscard]] static std::optional<AllIsolated> check(const Problem& problem,
                                                        IsolatedRoots& found, Budget& budget);

 private:
  explicit AllIsolated() = default;
};

/// A constant that is not 0 lies in the ideal of the equations.
class Contradiction {
 public:
  [[nodiscard]] static std::optional<Contradiction> check(const Problem& problem);
  /// For equations with enclosed constants beyond their unknowns.
  [[nodiscard]] static std::optional<Contradiction> check(const std::vector<Polynomial>& equations,
                                                          std::size_t unknowns,
                                                          const Constants& constants,
                                                          Budget& budget);

 private:
  explicit Contradiction() = default;
};

/// Some part of the written equations has a value at no point.
class NowhereDefined {
 public:
  /// Throws as `recasting_of` does.
  [[nodiscard]] static std::optional<NowhereDefined> check(const WrittenSystem& system,
                                                           const WantedRoots& wanted,
                                                           const RecastChoices& choices);
  [[nodiscard]] const std::string& reason() const { return reason_; }

 private:
  explicit NowhereDefined(std::string reason) : reason_(std::move(reason)) {}
  std::string reason_;
};

class SurplusSettled;
using CompletenessProof = std::variant<BoundMet, RegionCleared, GraphCleared, AllIsolated,
                                       Contradiction, NowhereDefined, SurplusSettled>;

/// Surplus equations have no real root in the region but the exact ones. For the regular roots
/// are all the real ones of their square part, and each `is_settled`.
class SurplusSettled {
 public:
  using PartProof = std::variant<BoundMet, RegionCleared>;
  /// `of_part` must be one of those, for the set of regular roots that `exact` has.
  [[nodiscard]] static std::optional<SurplusSettled> check(const CompletenessProof& of_part,
                                                           const Region& region,
                                                           const ExactRoots& exact);
  /// True proves that a root of the square part misses an equation, lies outside the region, or is
  /// an exact root.
  [[nodiscard]] static bool is_settled(const ProvedRoot& root, const Region& region,
                                       const ExactRoots& exact);
  [[nodiscard]] const PartProof& of_part() const { return of_part_; }

 private:
  explicit SurplusSettled(PartProof of_part) : of_part_(std::move(of_part)) {}
  PartProof of_part_;
};

/// The only source of this verdict.
[[nodiscard]] inline Completeness completeness_by(const CompletenessProof& /*proof*/) {
  return Completeness::proved;
}

}  // namespace isoroot

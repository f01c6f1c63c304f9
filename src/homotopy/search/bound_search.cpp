#include "homotopy/search/bound_search.hpp"

#include "homotopy/guess/saturation.hpp"
#include "homotopy/search/budgets.hpp"

namespace isoroot {
namespace {

// Of the work of separate runs for all instances, most of which a bound that is met spares.
constexpr Share family_mixed_volume{0.1, milliseconds_of_work(20)};
constexpr Share modular_residual{0.1, milliseconds_of_work(100)};
// It is only begun where it is all but sure to succeed.
constexpr Share exact_residual{0.3, milliseconds_of_work(1000)};

std::optional<RootBound> bound_from(const std::optional<Supports>& supports, std::uint64_t roots,
                                    std::uint64_t seed, Budget& budget) {
  if (!supports) return std::nullopt;
  if (RootBound bound = RootBound::bezout(*supports); bound.roots() == roots) return bound;
  auto volume = RootBound::mixed_volume(*supports, seed, budget);
  if (!volume || volume->first.roots() != roots) return std::nullopt;
  return std::move(volume->first);
}

}  // namespace

std::optional<RootBound> find_family_bound(const std::vector<Polynomial>& family,
                                           const Problem& sample, std::uint64_t roots, double work,
                                           std::uint64_t seed, const Stop& stop) {
  for (const Coordinates coordinates :
       {Coordinates::written, Coordinates::isotropic, Coordinates::reduced}) {
    Budget budget(family_mixed_volume.of(work), stop);
    if (auto bound = bound_from(Supports::of(sample, coordinates, stop), roots, seed, budget))
      return bound;
  }
  Budget modular(modular_residual.of(work), stop);
  Budget exact(exact_residual.of(work), stop);
  const std::optional<Residual> residual = Residual::of(family, seed, modular);
  return residual ? residual_bound(*residual, roots, seed, modular, exact) : std::nullopt;
}

std::optional<RootBound> find_enclosed_bound(const EnclosedSystem& f, int precision,
                                             std::uint64_t roots, std::uint64_t seed,
                                             Budget& budget) {
  if (roots == 0) return std::nullopt;
  for (const Coordinates coordinates :
       {Coordinates::isotropic, Coordinates::written, Coordinates::reduced}) {
    const std::optional<Supports> supports = Supports::of(f, precision, coordinates, budget);
    if (auto bound = bound_from(supports, roots, seed, budget)) return bound;
  }
  const std::optional<Residual> residual = Residual::of(f, precision, seed, budget);
  return residual ? residual_bound(*residual, roots, seed, budget, budget) : std::nullopt;
}

}  // namespace isoroot

#include "family/family_bound.hpp"

#include "homotopy/search/budgets.hpp"

namespace isoroot {
namespace {

// Of the work of separate runs for all instances, most of which a bound that is met spares.
constexpr Share family_mixed_volume{0.1, milliseconds_of_work(20)};
constexpr Share modular_residual{0.1, milliseconds_of_work(100)};
// It is only begun where it is all but sure to succeed.
constexpr Share exact_residual{0.3, milliseconds_of_work(1000)};

}  // namespace

std::optional<RootBound> find_family_bound(const std::vector<Polynomial>& family, Starts& starts,
                                           std::uint64_t roots, double work, std::uint64_t seed,
                                           const Stop& stop) {
  for (const Coordinates coordinates :
       {Coordinates::written, Coordinates::isotropic, Coordinates::reduced}) {
    const Formulation* const formulation = starts.formulation(coordinates);
    if (formulation == nullptr) continue;
    if (RootBound bound = RootBound::bezout(formulation->supports); bound.roots() == roots)
      return bound;
    if (starts.mixed_volume(coordinates, family_mixed_volume.of(work)) == roots)
      return *starts.bound(coordinates);
  }
  Budget modular(modular_residual.of(work), stop);
  Budget exact(exact_residual.of(work), stop);
  return RootBound::residual_count(family, roots, seed, modular, exact);
}

}  // namespace isoroot

#include "homotopy/schedule/starts.hpp"

#include <algorithm>
#include <tuple>

#include "proof/count/bounds.hpp"

namespace isoroot {

const Formulation* Starts::formulation(Coordinates coordinates) {
  Known& entry = known(coordinates);
  if (!std::exchange(entry.formulated, true))
    entry.formulation = formulate(problem_, coordinates, stop_);
  return entry.formulation ? &*entry.formulation : nullptr;
}

bool Starts::lacks_mixed_volume(Coordinates coordinates) {
  const Known& entry = known(coordinates);
  return !entry.cells && !entry.cells_impossible && formulation(coordinates) != nullptr;
}

std::optional<std::uint64_t> Starts::mixed_volume(Coordinates coordinates, Work allowance) {
  Known& entry = known(coordinates);
  if (allowance / 2 > entry.tried && lacks_mixed_volume(coordinates)) {
    entry.tried = allowance;
    Budget budget(allowance, stop_);
    if (auto found = RootBound::mixed_volume(entry.formulation->supports, seed_, budget))
      std::tie(entry.bound, entry.cells) = std::move(*found);
    entry.cells_impossible = !entry.cells && !budget.exhausted();
  }
  return entry.cells ? std::optional(entry.cells->mixed_volume) : std::nullopt;
}

const RootBound* Starts::bound(Coordinates coordinates) {
  const Known& entry = known(coordinates);
  return entry.bound ? &*entry.bound : entry.grouped ? &entry.grouped->first : nullptr;
}

std::optional<StartChoice> Starts::multihomogeneous(Coordinates coordinates) {
  auto& grouped = known(coordinates).grouped;
  if (const Formulation* const target = formulation(coordinates); target != nullptr && !grouped)
    grouped = RootBound::multihomogeneous(target->supports);
  return grouped ? std::optional(StartChoice{0, coordinates, false, true}) : std::nullopt;
}

std::optional<StartChoice> Starts::polyhedral(Coordinates coordinates, Work allowance) {
  // Products of a cell's volume with itself must fit 63 bits.
  const auto is_too_large = [](const MixedCell& cell) { return cell.volume > INT32_MAX; };
  if (mixed_volume(coordinates, allowance).value_or(0) == 0 ||
      std::ranges::any_of(known(coordinates).cells->cells, is_too_large)) {
    return std::nullopt;
  }
  return StartChoice{0, coordinates, true};
}

StartChoice Starts::total_degree() {
  const bool reduced = formulation(Coordinates::reduced) != nullptr;
  return {0, reduced ? Coordinates::reduced : Coordinates::written, false};
}

Integer Starts::paths(const StartChoice& choice) {
  if (choice.polyhedral) return mixed_volume(choice.coordinates, unlimited_work).value_or(0);
  if (choice.multihomogeneous)
    return multihomogeneous(choice.coordinates)
               ? known(choice.coordinates).grouped.value().first.roots()
               : Integer();
  const Formulation* const target = formulation(choice.coordinates);
  return target == nullptr ? Integer() : bezout_number(target->supports.polynomials());
}

const StartHomotopy* Starts::homotopy(const StartChoice& choice) {
  const auto made = std::ranges::find(homotopies_, choice, &StartHomotopy::choice);
  if (made != homotopies_.end()) return &*made;
  const Formulation* const target = formulation(choice.coordinates);
  if (target == nullptr || ((choice.polyhedral || choice.multihomogeneous) && paths(choice) == 0))
    return nullptr;
  return &homotopies_.emplace_back(choice, *target, roots_of(choice));
}

std::unique_ptr<StartRoots> Starts::roots_of(const StartChoice& choice) {
  const Random random(seed_, choice.number);
  const Known& entry = known(choice.coordinates);
  if (choice.multihomogeneous) return multihomogeneous_start(entry.grouped.value().second, random);
  if (!choice.polyhedral) return total_degree_start(total_degree_of(choice).binomials);
  const Formulation& target = entry.formulation.value();
  return polyhedral_start(target.scaled, supports_of(target.supports.polynomials(), true),
                          entry.cells.value(), random);
}

const SymmetryGroup& Starts::symmetries(Coordinates coordinates) {
  // Fewer paths fill the lanes only a few times, so leaving some out would save nothing.
  constexpr unsigned least_paths = 100;
  std::optional<SymmetryGroup>& group = known(coordinates).symmetries;
  if (group) return *group;
  const std::vector<Polynomial>& f = coordinates == Coordinates::written
                                         ? problem_.forms[0].equations
                                         : formulation(coordinates)->supports.polynomials();
  const bool is_worth_it = f.size() > 1 && bezout_number(f) >= least_paths;
  return group.emplace(is_worth_it ? symmetries_of(f) : SymmetryGroup());
}

// A later start is for what the first has lost, so it differs from that as much as it can.
EquivariantStart Starts::total_degree_of(const StartChoice& choice) {
  std::vector<std::uint32_t> degrees;
  for (const Polynomial& p : formulation(choice.coordinates)->supports.polynomials())
    degrees.push_back(p.degree());
  return equivariant_start(random_binomials(degrees, Random(seed_, choice.number)),
                           choice.number == 0 ? symmetries(choice.coordinates) : SymmetryGroup());
}

std::vector<std::uint64_t> Starts::leading_paths(const StartChoice& choice) {
  if (choice.polyhedral || choice.multihomogeneous || formulation(choice.coordinates) == nullptr)
    return {};
  const EquivariantStart start = total_degree_of(choice);
  return start.generators.empty() ? std::vector<std::uint64_t>()
                                  : one_path_of_each_orbit(start, stop_);
}

}  // namespace isoroot

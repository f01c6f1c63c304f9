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
  const std::optional<RootBound>& bound = known(coordinates).bound;
  return bound ? &*bound : nullptr;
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
  const Formulation* const target = formulation(choice.coordinates);
  return target == nullptr ? Integer() : bezout_number(target->supports.polynomials());
}

const StartHomotopy* Starts::homotopy(const StartChoice& choice) {
  const auto made = std::ranges::find(homotopies_, choice, &StartHomotopy::choice);
  if (made != homotopies_.end()) return &*made;
  const Formulation* const target = formulation(choice.coordinates);
  if (target == nullptr || (choice.polyhedral && paths(choice) == 0)) return nullptr;
  const Random random(seed_, choice.number);
  std::vector<std::uint32_t> degrees;
  for (const Polynomial& p : target->supports.polynomials()) degrees.push_back(p.degree());
  return &homotopies_.emplace_back(
      choice, *target,
      choice.polyhedral
          ? polyhedral_start(target->scaled, supports_of(target->supports.polynomials(), true),
                             *known(choice.coordinates).cells, random)
          : total_degree_start(std::move(degrees), random));
}

}  // namespace isoroot

#include "family/family_bound.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "base/words.hpp"
#include "homotopy/search/budgets.hpp"
#include "proof/count/bounds.hpp"
#include "proof/count/residual_count.hpp"

namespace isoroot {
namespace {

// Of the work of separate runs for all instances, most of which a bound that is met spares.
constexpr Share family_mixed_volume{0.1, milliseconds_of_work(20)};
constexpr Share modular_residual{0.1, milliseconds_of_work(100)};
// It is only begun where it is all but sure to succeed.
constexpr Share exact_residual{0.3, milliseconds_of_work(1000)};

// The origin belongs to every support.
bool has_support_within(const Polynomial& p, const Polynomial& larger) {
  const std::span<const Term> terms(p.terms());
  const bool has_constant = !terms.empty() && terms.back().monomial.empty();
  return std::ranges::includes(larger.terms(), terms.first(terms.size() - (has_constant ? 1 : 0)),
                               precedes, &Term::monomial, &Term::monomial);
}

}  // namespace

std::optional<FamilyBound> FamilyBound::find(const std::vector<Polynomial>& family, Starts& starts,
                                             std::uint64_t roots, double work, std::uint64_t seed,
                                             const Stop& stop) {
  const auto from_supports = [&](Coordinates coordinates) -> std::optional<FamilyBound> {
    const Formulation* const formulation = starts.formulation(coordinates);
    if (formulation == nullptr) return std::nullopt;
    if (bezout_number(formulation->outline) == roots)
      return FamilyBound(Kind::bezout, coordinates, roots, {});
    if (starts.mixed_volume(coordinates, family_mixed_volume.of(work)) != roots)
      return std::nullopt;
    return FamilyBound(Kind::mixed_volume, coordinates, roots, formulation->outline);
  };
  for (const Coordinates coordinates :
       {Coordinates::written, Coordinates::isotropic, Coordinates::reduced}) {
    if (std::optional<FamilyBound> bound = from_supports(coordinates)) return bound;
  }
  Budget modular(modular_residual.of(work), stop);
  Budget exact(exact_residual.of(work), stop);
  if (!residual_count_is_met(family, roots, seed, modular, exact)) return std::nullopt;
  return FamilyBound(Kind::residual, Coordinates::written, roots, {});
}

// A mixed volume cannot grow where terms vanish.
bool FamilyBound::covers(const std::vector<Polynomial>& outline) const {
  if (kind_ == Kind::bezout) return bezout_number(outline) == roots_;
  return kind_ == Kind::residual || std::ranges::equal(outline, outline_, has_support_within);
}

std::optional<CompletenessProof> FamilyBound::proof(const Problem& instance, std::uint64_t found,
                                                    const Stop& stop) const {
  if (found < roots_) return std::nullopt;
  if (coordinates_ == Coordinates::written) {
    if (!covers(instance.forms[0].equations)) return std::nullopt;
  } else {
    const std::optional<Formulation> formulation = formulate(instance, coordinates_, stop);
    if (!formulation || !covers(formulation->outline)) return std::nullopt;
  }
  if (found > roots_) throw std::logic_error("more roots were proved than a family's bound allows");
  const std::string name = kind_ == Kind::bezout     ? "the Bezout number"
                           : kind_ == Kind::residual ? "the family's residual count"
                                                     : "the mixed volume";
  return CompletenessProof{
      counted(found, "distinct complex root") + (found == 1 ? " meets " : " meet ") + name +
      (coordinates_ == Coordinates::isotropic ? " in isotropic coordinates" : "")};
}

}  // namespace isoroot

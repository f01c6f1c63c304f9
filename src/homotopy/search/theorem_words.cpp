// What an answer says of each theorem of completeness.
#include "base/words.hpp"
#include "homotopy/search/verdict.hpp"

namespace isoroot {
namespace {

std::string name_of_bound(const RootBound& bound) {
  const CountedSystem::Kind system = bound.system().kind;
  const std::string in =
      bound.coordinates() == Coordinates::isotropic ? " in isotropic coordinates" : "";
  switch (bound.kind()) {
    case RootBound::Kind::bezout:
      return "the Bezout number" +
             (system == CountedSystem::Kind::square_free_part ? " of the square-free part" : in);
    case RootBound::Kind::multihomogeneous:
      return "the multihomogeneous Bezout number" + in;
    case RootBound::Kind::mixed_volume:
      return "the mixed volume" + in;
    case RootBound::Kind::groebner_basis:
      return "the exact count from a Groebner basis";
    case RootBound::Kind::residual_count:
      break;
  }
  return system == CountedSystem::Kind::enclosed ? "the residual count"
                                                 : "the family's residual count";
}

struct TheoremWords {
  std::string operator()(const BoundMet& met) const {
    const RootBound& bound = met.bound();
    const std::uint64_t distinct = met.distinct_roots();
    if (distinct == 0) return name_of_bound(bound) + " is 0, so there is no complex root";
    std::string words = counted(distinct, "distinct complex root");
    if (bound.roots() != distinct) words += ", " + bound.roots().str() + " with multiplicity,";
    words += (distinct == 1 ? " meets " : " meet ") + name_of_bound(bound);
    if (bound.system().kind == CountedSystem::Kind::enclosed)
      words += ", for the whole enclosures of the constants";
    return words;
  }
  std::string operator()(const RegionCleared& cleared) const {
    return std::string("interval exclusion clears the rest of the ") +
           (cleared.is_of_all_space() ? "real space" : "region");
  }
  std::string operator()(const GraphCleared& cleared) const {
    return std::string("interval branch and prune clears the rest of the ") +
           (cleared.is_of_all_space() ? "real space" : "region");
  }
  std::string operator()(const AllIsolated& /*roots*/) const {
    return "Descartes' rule of signs leaves room for no more";
  }
  std::string operator()(const Contradiction& /*equations*/) const {
    return "the equations contradict each other";
  }
  std::string operator()(const NowhereDefined& equations) const { return equations.reason(); }
  std::string operator()(const SurplusSettled& settled) const {
    return std::visit(*this, settled.of_part());
  }
};

}  // namespace

std::string words_of(const CompletenessProof& proof) { return std::visit(TheoremWords(), proof); }

}  // namespace isoroot

#include "homotopy/search/verdict.hpp"

#include <algorithm>
#include <utility>

#include "base/words.hpp"

namespace isoroot {
namespace {

Conclusion proved_by(const CompletenessProof& proof) {
  static_assert(std::variant_size_v<CompletenessProof> == 7,
                "a new theorem that is about real roots alone must set real_only here");
  return {
      completeness_by(proof),
      words_of(proof),
      {},
      std::holds_alternative<RegionCleared>(proof) || std::holds_alternative<GraphCleared>(proof)};
}

std::uint64_t located_multiplicity(const EndgameEvidence& endgame) {
  std::uint64_t sum = 0;
  for (const Unresolved& root : endgame.singular) sum += root.multiplicity;
  return sum;
}

bool multiple_roots_matter(const Evidence& e) {
  return e.only_the_region_matters ? e.endgame.singular_in_region : !e.endgame.singular.empty();
}

std::string how_far(const PathEvidence& paths) {
  const std::int64_t digits = std::int64_t{std::max(paths.reach, 0)} * 3 / 10;
  return "followed beyond 1e" + std::to_string(digits) + " in the scaled unknowns";
}

std::string numerical_words(const Evidence& e) {
  std::string words = counted(e.roots + e.exact.simple + e.exact.multiple, "distinct complex root");
  if (e.exact.multiple > 0) words += ", " + std::to_string(e.found()) + " with multiplicity";
  if (!e.endgame.singular.empty())
    words += " and " + counted(e.endgame.singular.size(), "multiple root") + " outside the region";
  if (e.counts.degree) return words + ", as many as a count modulo a prime expects";
  if (e.paths.diverging.count == 0) return words + ", and no path is left";
  return words + "; every other path diverges, and was " + how_far(e.paths);
}

// The unexplained paths, or one entry without a place if there are none.
Conclusion with_failures(const Evidence& e, std::string words) {
  Conclusion conclusion{Completeness::incomplete, std::move(words), e.endgame.singular};
  const std::vector<Unresolved>& failures = e.endgame.failures;
  conclusion.unresolved.insert(conclusion.unresolved.end(), failures.begin(), failures.end());
  if (failures.empty()) conclusion.unresolved.emplace_back();
  return conclusion;
}

Conclusion about_curve(const Evidence& e) {
  const Unresolved& on_curve = e.exact.on_curve ? *e.exact.on_curve : e.endgame.on_curve;
  if (e.task == Evidence::Task::slice) {
    return {Completeness::incomplete,
            "the equations are dependent, so the complex roots form a curve or a surface",
            {on_curve}};
  }
  Conclusion conclusion{
      Completeness::incomplete,
      std::string(e.counts.infinite ? "counts modulo two primes find" : "some paths end on") +
          " a curve or surface of complex roots",
      e.endgame.singular};
  conclusion.unresolved.push_back(on_curve);
  if (e.endgame.doubtful) conclusion.unresolved.push_back(*e.endgame.doubtful);
  if (const std::uint64_t lacking = e.lacking_isolated(); lacking > e.endgame.singular.size()) {
    conclusion.evidence += ", and " + counted(lacking, "more isolated root");
    if (!e.endgame.doubtful) conclusion.unresolved.emplace_back();
  }
  return conclusion;
}

Conclusion about_unsearched(const Evidence& e) {
  Conclusion conclusion{
      Completeness::incomplete,
      e.task == Evidence::Task::given_zeros
          ? "the given zeros lead to " + counted(e.roots, "distinct complex root") +
                ", which meets no bound"
          : "exclusion left a part of the region: " +
                (e.exclusion.obstacle.empty() ? "it would take years" : e.exclusion.obstacle),
      e.endgame.failures};
  conclusion.unresolved.push_back({Unresolved::Kind::not_searched, {}, 0, {}, e.exclusion.rest});
  return conclusion;
}

// Every root is one of the square part's, but its multiplicity and its non-real roots say nothing.
Conclusion about_surplus(Evidence e) {
  e.task = Evidence::Task::square_part;
  if (e.stopped) e.proof.reset();
  Conclusion conclusion = verdict(e);
  if (e.stopped) return conclusion;
  if (e.of_square_part && !e.proof)
    conclusion = {Completeness::incomplete, words_of(*e.of_square_part)};
  conclusion.evidence =
      "for a square system that follows from the equations, " + conclusion.evidence;
  for (Unresolved& entry : conclusion.unresolved) {
    entry.multiplicity = 0;
    if (entry.kind == Unresolved::Kind::singular) entry.kind = Unresolved::Kind::path_failure;
  }
  if (!e.unsettled.empty()) {
    conclusion.evidence +=
        "; " + counted(e.unsettled.size(), "real root") + " of it may or may not satisfy them all";
    conclusion.unresolved.insert(conclusion.unresolved.end(), e.unsettled.begin(),
                                 e.unsettled.end());
  }
  if (e.lists_nonreal) conclusion.unresolved.push_back({Unresolved::Kind::not_searched, {}, 0, {}});
  if (!conclusion.unresolved.empty()) conclusion.completeness = Completeness::incomplete;
  conclusion.real_only = conclusion.completeness != Completeness::incomplete;
  return conclusion;
}

Conclusion after_recasting(Evidence e) {
  const RecastEvidence recast = std::exchange(e.recast, std::nullopt).value();
  if (e.stopped && (recast.rounded || !recast.doubt.empty())) e.proof.reset();
  Conclusion conclusion = verdict(e);
  if (e.stopped && conclusion.completeness == Completeness::incomplete) return conclusion;
  if (recast.proof) {
    conclusion = proved_by(*recast.proof);
  } else if (recast.rounded) {
    conclusion.evidence = "with the constants rounded, " + conclusion.evidence;
    if (conclusion.completeness == Completeness::proved)
      conclusion.completeness = Completeness::numerical;
  }
  if (recast.has_auxiliaries) conclusion.evidence = "in polynomial form, " + conclusion.evidence;
  if (!recast.doubt.empty()) {
    conclusion.completeness = Completeness::incomplete;
    conclusion.evidence += "; but " + recast.doubt;
    conclusion.unresolved.insert(conclusion.unresolved.end(), recast.open.begin(),
                                 recast.open.end());
    if (conclusion.unresolved.empty())
      conclusion.unresolved.push_back({Unresolved::Kind::not_searched, {}, 0, {}});
  }
  if (recast.cbrt_gives_more) {
    conclusion.evidence +=
        "; u^(1/3) needs u >= 0, and the real cube root, such as cbrt(u) or SymPy's "
        "real_root(u, 3), gives more roots";
  }
  conclusion.real_only = conclusion.real_only || recast.real_only;
  return conclusion;
}

}  // namespace

bool diverging_paths_must_climb(const PathEvidence& paths) {
  // Doubles misjudge roots that are merely large, so every path gets the second rung.
  constexpr int for_every_path = 1;
  // A chain of equations can push a root far beyond the length of any coefficient. Where the roots
  // fall short of the paths by so little, that is as likely as a root at infinity.
  constexpr std::uint64_t few_paths = 8;
  constexpr int for_few_paths = 4;
  const int wanted = paths.diverging.count <= few_paths ? for_few_paths : for_every_path;
  return paths.diverging.count > 0 &&
         paths.diverging.level < std::max(wanted, paths.far_root_level);
}

bool loops_may_find_more(const LoopEvidence& loops) {
  // A lost root is about as likely to be reached by a loop as a known root is to come back.
  constexpr double enough_returns = 1.5;
  constexpr int most_fruitless = 4;
  return loops.cost && loops.returned < enough_returns && loops.fruitless < most_fruitless;
}

Doubt main_doubt(const Evidence& e) {
  const bool has_count = e.counts.degree || e.counts.infinite;
  if (e.paths.starts == 0 && !(e.exact.has_all && has_count)) return Doubt::not_searched;
  if (e.counts.degree) {
    if (e.found() + located_multiplicity(e.endgame) != *e.counts.degree)
      return Doubt::lacking_roots;
    return multiple_roots_matter(e) ? Doubt::multiple_roots : Doubt::none;
  }
  if (e.counts.infinite || e.endgame.curve) return Doubt::curve;
  if (e.endgame.unexplained > 0) return Doubt::lost_paths;
  if (diverging_paths_must_climb(e.paths) || e.paths.scouts.count > 0) return Doubt::far_roots;
  if (e.paths.diverging.count > 0 && loops_may_find_more(e.loops)) return Doubt::jumps;
  return multiple_roots_matter(e) ? Doubt::multiple_roots : Doubt::none;
}

Conclusion verdict(const Evidence& e) {
  if (e.recast) return after_recasting(e);
  if (e.task == Evidence::Task::settled_part) return about_surplus(e);
  if (e.proof) return proved_by(*e.proof);
  if (e.stopped) {
    return {Completeness::incomplete,
            "the run was stopped before it finished",
            {{Unresolved::Kind::stopped, {}, 0, {}, e.exclusion.rest}}};
  }
  const std::size_t multiple = e.endgame.singular.size();
  switch (main_doubt(e)) {
    case Doubt::none:
      return {Completeness::numerical, numerical_words(e), {}, multiple > 0};
    case Doubt::not_searched:
      return about_unsearched(e);
    case Doubt::lacking_roots:
      return with_failures(
          e, "a count modulo a prime expects " + counted(*e.counts.degree, "complex root") +
                 " with multiplicity, and " +
                 std::to_string(e.found() + located_multiplicity(e.endgame)) + " were found");
    case Doubt::multiple_roots:
      return {Completeness::incomplete,
              counted(multiple, "multiple root") + (multiple == 1 ? " is" : " are") +
                  " located but not isolated",
              e.endgame.singular};
    case Doubt::curve:
      return about_curve(e);
    case Doubt::lost_paths:
      return with_failures(
          e, counted(e.endgame.unexplained, "path") + " could not be followed to the end");
    case Doubt::jumps:
      return with_failures(e, "monodromy loops may find more roots");
    case Doubt::far_roots:
      break;
  }
  return with_failures(e,
                       "far roots may hide among the paths that seem to diverge, which were only " +
                           how_far(e.paths));
}

}  // namespace isoroot

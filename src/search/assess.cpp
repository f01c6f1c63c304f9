// Where the search stands: the verdict so far, and what would improve it.
#include <algorithm>
#include <utility>

#include "base/words.hpp"
#include "search/search.hpp"
#include "search/singular.hpp"

namespace isoroot {

Search::Assessment Search::assess() {
  const std::uint64_t found = roots_.count();
  if (auto words = counter_.bound_met(found, share(5, 50'000'000))) {
    return {{Completeness::proved, std::move(*words), {}}, {}};
  }
  if (totals_.cut_short) return {stopped_conclusion(), {}};
  // Of a slice, one root is all that is wanted.
  if (problem_.shape == Problem::Shape::sliced)
    return found > 0 ? Assessment() : assess_by_paths(false);

  // A few stragglers may be cheaper to follow than to count, and may then meet a bound.
  const PathSet& attempt = best();
  const bool stragglers = attempt.open_level() == 0;
  Work allowance = options_.prove ? unlimited_work : share(3, 1'000'000'000);
  if (stragglers)
    allowance = std::min(allowance, static_cast<Work>(attempt.deepen_open(false).value().work));
  while (const ModularCount* guide = counter_.guide(found, allowance)) {
    if (!guide->finite) return assess_by_paths(true);
    if (found < guide->degree) return assess_by_count(guide->degree);
    if (auto words =
            counter_.count_met(found, options_.prove ? unlimited_work : share(0.2, 6'000'000))) {
      return {{Completeness::proved, std::move(*words), {}}, {}};
    }
    if (!counter_.has_guide()) continue;
    return {{Completeness::numerical,
             counted(found, "distinct complex root") +
                 ", as many as a count modulo a prime expects; the other paths diverge",
             {}},
            {}};
  }
  if (auto words = options_.prove && !stragglers ? counter_.bound_met(found, unlimited_work)
                                                 : std::nullopt) {
    return {{Completeness::proved, std::move(*words), {}}, {}};
  }
  return assess_by_paths(false);
}

void Search::list_failures(const std::vector<bool>& explained, Conclusion& conclusion) {
  constexpr std::size_t most_listed = 20;
  constexpr auto kind = Unresolved::Kind::path_failure;
  const std::vector<PathResult>& open = best().open();
  std::size_t listed = 0;
  for (std::size_t k = 0; k < open.size() && listed < most_listed; ++k) {
    if (explained[k]) continue;
    conclusion.unresolved.push_back(unresolved_near(problem_, kind, open[k].point()));
    ++listed;
  }
  if (listed == 0) conclusion.unresolved.push_back({kind, {}, 0, {}});
}

Search::Assessment Search::assess_by_count(std::uint64_t degree) {
  const std::uint64_t found = roots_.count();
  // The count must confirm a multiple root, or a tight cluster of simple ones could pass for it.
  const PathSet& attempt = best();
  const std::uint64_t lacking = degree - found;
  const DistinctRoots* distinct =
      lacking < 2 ? nullptr : counter_.distinct(share(20, 4'000'000'000));
  const bool may_be_multiple = lacking >= 2 && (distinct == nullptr || distinct->multiple > 0);

  std::vector<Cluster> clusters = attempt.clusters();
  std::erase_if(clusters, [](const Cluster& cluster) { return cluster.members.size() < 2; });
  std::uint64_t clustered = 0;
  for (const Cluster& cluster : clusters) clustered += cluster.members.size();

  const bool confirmed = distinct == nullptr
                             ? clustered == lacking && attempt.open_level() >= separating_level()
                             : found == distinct->simple && clusters.size() == distinct->multiple &&
                                   clustered == lacking;

  Assessment result;
  std::vector<bool> explained(attempt.open().size());
  std::uint64_t located = 0;
  for (const Cluster& cluster : confirmed ? clusters : std::vector<Cluster>()) {
    std::optional<Unresolved> root = locate_singular(problem_, cluster, options_.digits, stop_);
    if (!root) continue;
    result.conclusion.unresolved.push_back(std::move(*root));
    located += cluster.members.size();
    for (const std::size_t member : cluster.members) explained[member] = true;
  }
  if (located == lacking) {
    result.conclusion.evidence = singular_words(clusters.size());
    return result;
  }
  result.conclusion.evidence = "a count modulo a prime expects " + counted(degree, "complex root") +
                               " with multiplicity, and " + std::to_string(found + located) +
                               " were found";
  list_failures(explained, result.conclusion);
  // While enough paths are still finite, they are the likeliest to lead to what is lacking.
  const auto finite = static_cast<std::uint64_t>(
      std::ranges::count(attempt.open(), PathResult::Kind::open, &PathResult::kind));
  const bool paths_lacking =
      finite < lacking || (!confirmed && attempt.open_level() > separating_level());
  result.wants = {.open = true,
                  .diverged = paths_lacking,
                  .endgame = may_be_multiple,
                  .new_start = paths_lacking,
                  .siblings = distinct == nullptr || found < distinct->simple,
                  .essential = true};
  return result;
}

}  // namespace isoroot

// Where the search stands: the verdict so far, and what would improve it.
#include <algorithm>
#include <utility>

#include "base/words.hpp"
#include "solve/search.hpp"
#include "solve/singular.hpp"
#include "track/local_dimension.hpp"

namespace isoroot {
namespace {

using Kind = Unresolved::Kind;
constexpr std::size_t most_failures_listed = 20;

// Lists the open paths that nothing explains, or one entry without a place if there are none.
void list_failures(const Problem& problem, const Attempt& attempt,
                   const std::vector<bool>& explained, Conclusion& conclusion) {
  std::size_t listed = 0;
  for (std::size_t k = 0; k < attempt.open().size() && listed < most_failures_listed; ++k) {
    if (explained[k]) continue;
    conclusion.unresolved.push_back(
        unresolved_near(problem, Kind::path_failure, attempt.open()[k].point()));
    ++listed;
  }
  if (listed == 0) conclusion.unresolved.push_back({Kind::path_failure, {}, 0, {}});
}

std::string singular_words(std::size_t count) {
  return counted(count, "multiple root") + (count == 1 ? " is" : " are") +
         " located but not isolated";
}

// A rough point on the curve, where no precise one is known: the smallest that was reached.
Point smallest_open_point(const Attempt& attempt) {
  const Point* smallest = nullptr;
  for (const Ending& ending : attempt.open()) {
    if (ending.kind == Ending::Kind::failed) continue;
    if (smallest == nullptr || norm_of(ending.approach.point) < norm_of(*smallest))
      smallest = &ending.approach.point;
  }
  return smallest == nullptr ? Point() : *smallest;
}

}  // namespace

Search::Assessment Search::assess() {
  const std::uint64_t found = roots_.count();
  if (auto words = counter_.bound_met(found, share(5, 50'000'000))) {
    return {{Completeness::proved, std::move(*words), {}}, {}};
  }
  if (totals_.cut_short) return {stopped_conclusion(), {}};
  if (problem_.shape == Problem::Shape::sliced) return assess_by_paths(false);

  const Attempt& attempt = best();
  // The count is worth more where the paths leave a doubt, or where long coefficients would
  // otherwise make every diverging path climb the ladder.
  const bool doubt =
      attempt.open_level() > 0 ? !attempt.open().empty() || attempt.settled() < found : false;
  const bool long_coefficients =
      Ladder::level_for_depth(2 * problem_.forms[problem_.lowest_form].bits + 16) > 0;
  Work allowance = doubt || long_coefficients ? share(10, 1'000'000'000) : share(0.5, 30'000'000);
  if (options_.prove) allowance = unlimited_work;
  // A few stragglers may be cheaper to follow than to count, and may then meet a bound.
  const bool stragglers = attempt.open_level() == 0;
  if (stragglers)
    allowance = std::min(allowance, static_cast<Work>(attempt.deepen_open(false).value().work));
  if (const ModularCount* guide = counter_.guide(found, allowance)) {
    return guide->finite ? assess_by_count(guide->degree) : assess_by_paths(true);
  }
  if (auto words = options_.prove && !stragglers ? counter_.bound_met(found, unlimited_work)
                                                 : std::nullopt) {
    return {{Completeness::proved, std::move(*words), {}}, {}};
  }
  return assess_by_paths(false);
}

Search::Assessment Search::assess_by_count(std::uint64_t degree) {
  const std::uint64_t found = roots_.count();
  if (found == degree) {
    if (auto words =
            counter_.count_met(found, options_.prove ? unlimited_work : share(0.2, 6'000'000))) {
      return {{Completeness::proved, std::move(*words), {}}, {}};
    }
    return {{Completeness::numerical,
             counted(found, "distinct complex root") +
                 ", as many as a count modulo a prime expects; the other paths diverge",
             {}},
            {}};
  }

  // The count must confirm a multiple root, or a tight cluster of simple ones could pass for it.
  const Attempt& attempt = best();
  const std::uint64_t lacking = degree - found;
  const DistinctRoots* distinct =
      lacking < 2 ? nullptr : counter_.distinct(share(20, 4'000'000'000));
  const bool may_be_multiple = lacking >= 2 && (distinct == nullptr || distinct->multiple > 0);

  std::vector<Cluster> clusters = attempt.clusters();
  std::erase_if(clusters, [](const Cluster& cluster) { return cluster.members.size() < 2; });
  std::uint64_t clustered = 0;
  for (const Cluster& cluster : clusters) clustered += cluster.members.size();

  const bool confirmed =
      distinct == nullptr
          ? clustered == lacking && attempt.open_level() >= telling_level()
          : clusters.size() == distinct->multiple && clustered == degree - distinct->simple;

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
  list_failures(problem_, attempt, explained, result.conclusion);
  // While enough paths are still finite, they are the likeliest to lead to what is lacking.
  const auto finite = static_cast<std::uint64_t>(
      std::ranges::count(attempt.open(), Ending::Kind::open, &Ending::kind));
  const bool paths_lacking =
      finite < lacking || (!confirmed && attempt.open_level() > telling_level());
  result.wants = {.open = true,
                  .diverged = paths_lacking,
                  .pin = may_be_multiple,
                  .new_start = paths_lacking,
                  .siblings = distinct == nullptr || found < distinct->simple,
                  .essential = true};
  return result;
}

// Without a finite count. Long coefficients can hide a root until t is very small, so they set how
// far the paths are followed.
Search::Assessment Search::assess_by_paths(bool curve_is_known) {
  const Attempt& attempt = best();
  const Form& form = problem_.forms[problem_.lowest_form];
  Assessment result;
  Conclusion& conclusion = result.conclusion;
  std::vector<bool> explained(attempt.open().size());
  std::optional<Point> on_curve;
  const auto note_curve = [&](const Point& z) {
    if (!on_curve || norm_of(z) < norm_of(*on_curve)) on_curve = z;
  };
  bool imprecise = false;
  Budget budget(share(2, 500'000'000), stop_);
  for (const Cluster& cluster :
       attempt.open_level() >= telling_level() ? attempt.clusters() : std::vector<Cluster>()) {
    // An isolated singular root attracts at least two paths.
    const Isolation isolation =
        cluster.members.size() == 1
            ? Isolation::not_isolated
            : test_isolation(form.scaled, cluster.centre, cluster.members.size(), budget);
    if (isolation == Isolation::not_isolated) {
      note_curve(cluster.centre);
    } else if (isolation == Isolation::isolated) {
      std::optional<Unresolved> root = locate_singular(problem_, cluster, options_.digits, stop_);
      imprecise = imprecise || !root;
      if (!root) continue;
      conclusion.unresolved.push_back(std::move(*root));
    } else {
      continue;
    }
    for (const std::size_t member : cluster.members) explained[member] = true;
  }

  for (std::size_t k = 0; k < explained.size() && attempt.open_level() >= telling_level(); ++k) {
    const Ending& ending = attempt.open()[k];
    if (ending.kind != Ending::Kind::adrift) continue;
    note_curve(ending.approach.point);
    explained[k] = true;
  }

  // A root that only its conjugate's path revealed shows that a path went astray.
  const bool astray = std::ranges::none_of(
      attempts_, [&](const Attempt& a) { return a.settled() == roots_.count(); });
  const auto unexplained = static_cast<std::size_t>(std::ranges::count(explained, false));
  if (curve_is_known || on_curve) {
    conclusion.evidence = "the complex roots form a curve or a surface";
    conclusion.unresolved.push_back(unresolved_near(
        problem_, Kind::not_isolated, on_curve.value_or(smallest_open_point(attempt))));
    result.wants.open = imprecise || attempt.open_level() < telling_level();
  } else if (unexplained > 0 || astray) {
    conclusion.evidence = astray
                              ? "some paths went astray"
                              : counted(unexplained, "path") + " could not be followed to the end";
    list_failures(problem_, attempt, explained, conclusion);
    result.wants.open = result.wants.essential = true;
  } else if (!conclusion.unresolved.empty()) {
    conclusion.evidence = singular_words(conclusion.unresolved.size());
  } else {
    conclusion.completeness = Completeness::numerical;
    conclusion.evidence =
        counted(roots_.count(), "distinct complex root") + ", and every other path diverges";
  }
  result.wants.diverged = attempt.diverged_level() < Ladder::level_for_depth(2 * form.bits + 16);
  result.wants.pin = true;
  result.wants.new_start = astray || (result.wants.essential && attempt.open_level() > 1);
  return result;
}

}  // namespace isoroot

// Where the search stands when no finite count guides it.
#include <algorithm>
#include <utility>

#include "base/words.hpp"
#include "search/search.hpp"
#include "search/singular.hpp"
#include "track/local_dimension.hpp"

namespace isoroot {
namespace {

// What the open paths of one attempt have come to.
class OpenEnds {
 public:
  /// Paths that are not `deep` enough to tell close roots from multiple ones explain nothing.
  OpenEnds(const Problem& problem, const PathSet& attempt, bool deep, int digits, Work allowance,
           const Stop& stop)
      : explained(attempt.open().size()) {
    const DyadicSystem& f = problem.forms[problem.lowest_form].scaled;
    Budget budget(allowance, stop);
    for (const Cluster& cluster : attempt.clusters()) {
      // An isolated singular root attracts at least two paths.
      const Isolation isolation =
          cluster.members.size() == 1
              ? Isolation::not_isolated
              : test_isolation(f, cluster.centre, cluster.members.size(), budget);
      if (isolation == Isolation::not_isolated) note_curve(cluster.centre);
      std::optional<Unresolved> root;
      if (deep && isolation == Isolation::isolated)
        root = locate_singular(problem, cluster, digits, stop);
      for (const std::size_t k : cluster.members)
        explained[k] = root || (deep && isolation == Isolation::not_isolated);
      if (root) singular.push_back(std::move(*root));
      if (!root && isolation != Isolation::not_isolated && doubtful.empty())
        doubtful = cluster.centre;
    }
    for (std::size_t k = 0; k < explained.size(); ++k) {
      if (attempt.open()[k].kind != PathResult::Kind::on_curve) continue;
      note_curve(attempt.open()[k].approach.point);
      explained[k] = deep;
    }
  }

  std::vector<bool> explained;
  std::vector<Unresolved> singular;
  Point on_curve;  ///< Empty if no path seems to end on a curve.
  Point doubtful;  ///< A cluster that may be an isolated root and was not located; or empty.

 private:
  void note_curve(const Point& z) {
    if (on_curve.empty() || norm_of(z) < norm_of(on_curve)) on_curve = z;
  }
};

}  // namespace

Search::Assessment Search::assess_by_paths(bool curve_is_known) {
  using Kind = Unresolved::Kind;
  const PathSet& attempt = best();
  const bool deep = attempt.open_level() >= separating_level();
  OpenEnds ends(problem_, attempt, deep, options_.digits, share(2, 500'000'000), stop_);
  Assessment result;
  Conclusion& conclusion = result.conclusion;
  conclusion.unresolved = std::move(ends.singular);
  // A root that only its conjugate's path revealed shows that a path went astray.
  const bool astray = std::ranges::none_of(
      attempts_, [&](const PathSet& a) { return a.settled() == roots_.count(); });
  const auto unexplained = static_cast<std::size_t>(std::ranges::count(ends.explained, false));

  if (curve_is_known || (deep && !ends.on_curve.empty())) {
    conclusion.evidence =
        std::string(curve_is_known ? "counts modulo two primes find" : "some paths end on") +
        " a curve or surface of complex roots";
    conclusion.unresolved.push_back(unresolved_near(problem_, Kind::not_isolated, ends.on_curve));
    if (!ends.doubtful.empty())
      conclusion.unresolved.push_back(unresolved_near(problem_, Kind::path_failure, ends.doubtful));
    bool finite_left = false;
    for (std::size_t k = 0; k < ends.explained.size(); ++k) {
      finite_left =
          finite_left || (!ends.explained[k] && attempt.open()[k].kind == PathResult::Kind::open);
    }
    result.wants.open = !deep || (finite_left && attempt.open_level() < separating_level() + 2);
  } else if (unexplained > 0 || astray) {
    conclusion.evidence = astray
                              ? "some paths went astray"
                              : counted(unexplained, "path") + " could not be followed to the end";
    list_failures(ends.explained, conclusion);
    result.wants.open = result.wants.essential = true;
  } else if (!conclusion.unresolved.empty()) {
    conclusion.evidence = singular_words(conclusion.unresolved.size());
  } else {
    conclusion.completeness = Completeness::numerical;
    conclusion.evidence =
        counted(roots_.count(), "distinct complex root") + ", and every other path diverges";
  }
  result.wants.diverged = attempt.diverged_level() < separating_level();
  result.wants.endgame = true;
  result.wants.new_start =
      astray || (result.wants.essential && attempt.open_level() > separating_level());
  return result;
}

}  // namespace isoroot

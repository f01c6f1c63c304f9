#include "homotopy/search/open_ends.hpp"

#include <algorithm>
#include <utility>

#include "homotopy/search/singular.hpp"
#include "homotopy/track/local_dimension.hpp"

namespace isoroot {
namespace {

constexpr std::size_t most_listed_failures = 20;

class OpenEnds {
 public:
  OpenEnds(const Problem& problem, const PathSet& paths, int separating_level, int digits,
           const Stop& stop)
      : problem_(problem),
        paths_(paths),
        deep_(paths.open_level() >= separating_level),
        digits_(digits),
        stop_(stop),
        explained_(paths.open().size()) {}

  // The count must confirm a multiple root, or a tight cluster of simple ones could pass for it.
  void compare_with_count(const Evidence& evidence) {
    std::vector<Cluster> clusters = paths_.clusters();
    const std::uint64_t found = evidence.roots;
    const std::uint64_t lacking = evidence.counts.degree.value() - found;
    std::erase_if(clusters, [](const Cluster& cluster) { return cluster.members.size() < 2; });
    std::uint64_t clustered = 0;
    for (const Cluster& cluster : clusters) clustered += cluster.members.size();
    const std::optional<DistinctRoots>& distinct = evidence.counts.distinct_roots;
    result_.clusters_confirmed =
        clustered == lacking &&
        (distinct ? found == distinct->simple && clusters.size() == distinct->multiple : deep_);
    if (!result_.clusters_confirmed) return;
    for (const Cluster& cluster : clusters) locate(cluster);
  }

  // Paths that are not deep enough to tell close roots from multiple ones explain nothing.
  void judge_alone(Work allowance) {
    const DyadicSystem& f = problem_.forms[problem_.lowest_form].scaled;
    Budget budget(allowance, stop_);
    for (const Cluster& cluster : paths_.clusters()) {
      // An isolated singular root attracts at least two paths.
      const LocalDimension isolation =
          cluster.members.size() == 1
              ? LocalDimension::positive
              : test_isolation(f, cluster.centre, cluster.members.size(), budget);
      if (isolation == LocalDimension::positive) {
        for (const std::size_t k : cluster.members) note_curve(k, cluster.centre);
      } else if (!(deep_ && isolation == LocalDimension::zero && locate(cluster)) &&
                 !result_.doubtful) {
        result_.doubtful =
            unresolved_near(problem_, Unresolved::Kind::path_failure, cluster.centre);
      }
    }
    find_ends_on_curve();
    result_.curve = deep_ && !on_curve_.empty();
  }

  void find_ends_on_curve() {
    for (std::size_t k = 0; k < explained_.size(); ++k) {
      const PathResult& end = paths_.open()[k];
      if (end.kind == PathResult::Kind::on_curve) note_curve(k, end.approach.point);
    }
    result_.on_curve = unresolved_near(problem_, Unresolved::Kind::not_isolated, on_curve_);
  }

  EndgameEvidence finish() {
    for (std::size_t k = 0; k < explained_.size(); ++k) {
      if (explained_[k]) continue;
      const PathResult& end = paths_.open()[k];
      result_.unexplained_finite += end.kind == PathResult::Kind::open ? 1 : 0;
      if (++result_.unexplained > most_listed_failures) continue;
      result_.failures.push_back(
          unresolved_near(problem_, Unresolved::Kind::path_failure, end.point()));
    }
    result_.current = true;
    return std::move(result_);
  }

 private:
  bool locate(const Cluster& cluster) {
    std::optional<Unresolved> root = locate_singular(problem_, cluster, digits_, stop_);
    if (!root) return false;
    // Two clusters at one exact point have not been told apart yet, and either may be wrong.
    if (!root->exact.empty() && std::erase_if(result_.singular, [&](const auto& other) {
                                  return other.exact == root->exact;
                                }) > 0) {
      return false;
    }
    result_.singular.push_back(std::move(*root));
    for (const std::size_t k : cluster.members) explained_[k] = true;
    return true;
  }

  void note_curve(std::size_t k, const Point& z) {
    explained_[k] = deep_;
    if (on_curve_.empty() || norm_of(z) < norm_of(on_curve_)) on_curve_ = z;
  }

  const Problem& problem_;
  const PathSet& paths_;
  bool deep_;
  int digits_;
  Stop stop_;
  std::vector<bool> explained_;
  Point on_curve_;
  EndgameEvidence result_;
};

}  // namespace

EndgameEvidence examine_open_ends(const Problem& problem, const PathSet& paths,
                                  const Evidence& evidence, int digits, Work allowance,
                                  const Stop& stop) {
  OpenEnds ends(problem, paths, evidence.paths.separating_level, digits, stop);
  if (evidence.has_multiple_roots()) {
    if (evidence.counts.infinite) ends.find_ends_on_curve();
  } else if (evidence.counts.degree) {
    ends.compare_with_count(evidence);
  } else {
    ends.judge_alone(allowance);
  }
  return ends.finish();
}

}  // namespace isoroot

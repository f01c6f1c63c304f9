#include "homotopy/track/endgame.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "base/random.hpp"

namespace isoroot {
namespace {

struct Ball {
  const Point* centre;
  Float radius;
};

// The connected components of balls that touch, found by a sweep along a generic direction.
std::vector<std::vector<std::size_t>> touching_groups(const std::vector<Ball>& balls) {
  std::vector<std::pair<Float, Float>> spans;
  for (const Ball& ball : balls) {
    Random weights(0);
    Float middle;
    for (const Complex<Float>& c : *ball.centre) {
      middle += c.re * weights.uniform();
      middle += c.im * weights.uniform();
    }
    const Float reach = ball.radius * static_cast<double>(ball.centre->size());
    spans.emplace_back(middle - reach, middle + reach);
  }
  std::vector<std::size_t> order(balls.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<std::size_t> parent = order;
  const auto root_of = [&](std::size_t k) {
    while (parent[k] != k) k = parent[k] = parent[parent[k]];
    return k;
  };
  std::ranges::stable_sort(order, {}, [&](std::size_t k) { return spans[k].first; });
  for (auto a = order.begin(); a != order.end(); ++a) {
    for (auto b = a + 1; b != order.end() && spans[*b].first <= spans[*a].second; ++b) {
      if (root_of(*a) != root_of(*b) &&
          distance(*balls[*a].centre, *balls[*b].centre) <= balls[*a].radius + balls[*b].radius) {
        parent[root_of(*b)] = root_of(*a);
      }
    }
  }
  std::map<std::size_t, std::vector<std::size_t>> by_root;
  for (std::size_t k = 0; k < balls.size(); ++k) by_root[root_of(k)].push_back(k);
  std::vector<std::vector<std::size_t>> groups;
  groups.reserve(by_root.size());
  for (auto& entry : by_root) groups.push_back(std::move(entry.second));
  return groups;
}

// The mean, moved to t = 0 along the mean velocity, whose size is the estimate of the error.
Cluster mean_of(const std::vector<Approach>& paths, std::vector<std::size_t> members, int depth) {
  Point centre(paths[0].point.size());
  Point velocity(centre.size());
  for (const std::size_t k : members) {
    for (std::size_t j = 0; j < centre.size(); ++j) {
      centre[j] = centre[j] + paths[k].point[j];
      velocity[j] = velocity[j] + paths[k].velocity[j];
    }
  }
  const Float share =
      Float(1.0).with_precision(centre[0].re.precision()) / static_cast<double>(members.size());
  for (std::size_t j = 0; j < centre.size(); ++j) centre[j] = (centre[j] - velocity[j]) * share;
  Float error = norm_of(velocity) * share + ldexp(norm_of(centre) + 1.0, -depth);
  Float radius = error;
  for (const std::size_t k : members) radius = std::max(radius, distance(paths[k].point, centre));
  return {std::move(centre), std::move(error), std::move(radius), std::move(members)};
}

}  // namespace

bool is_diverging(const Valuation& earlier, const Valuation& latest, int floor_depth) {
  constexpr double least_valuation = 0.03;
  const double valuation = latest.value.real();
  const bool deep = latest.depth * std::max(1.0, valuation) >= 0.45 * floor_depth;
  return deep && earlier.depth > 0 && valuation > least_valuation &&
         std::abs(latest.value - earlier.value) < 0.1 * valuation;
}

bool ends_on_curve(const Approach& path, double depth, int floor_depth) {
  return depth >= 0.4 * floor_depth && norm_of(path.velocity).sign() > 0 &&
         norm_of(path.velocity) < ldexp(norm_of(path.point) + 1.0, -std::llround(0.7 * depth));
}

std::vector<std::size_t> coinciding(const std::vector<Approach>& paths, int depth) {
  std::vector<Ball> balls;
  balls.reserve(paths.size());
  for (const Approach& path : paths)
    balls.push_back({&path.point, ldexp(norm_of(path.velocity), -depth)});
  std::vector<std::size_t> result;
  for (const std::vector<std::size_t>& group : touching_groups(balls)) {
    if (group.size() > 1) result.insert(result.end(), group.begin(), group.end());
  }
  return result;
}

std::vector<Cluster> find_clusters(const std::vector<Approach>& paths, int depth) {
  // Neighbours on a cycle of any length are at most 2 pi velocities apart.
  std::vector<Ball> balls;
  balls.reserve(paths.size());
  for (const Approach& path : paths) balls.push_back({&path.point, norm_of(path.velocity) * 5.0});
  std::vector<Cluster> cycles;
  for (std::vector<std::size_t>& group : touching_groups(balls)) {
    Cluster cycle = mean_of(paths, std::move(group), depth);
    if (cycle.error < ldexp(norm_of(cycle.centre) + 1.0, -depth * 3 / 5))
      cycles.push_back(std::move(cycle));
  }
  // Cycles of different speeds into one root have the same centre.
  balls.clear();
  for (const Cluster& cycle : cycles) balls.push_back({&cycle.centre, cycle.error * 4.0});
  std::vector<Cluster> clusters;
  for (const std::vector<std::size_t>& group : touching_groups(balls)) {
    std::vector<std::size_t> members;
    for (const std::size_t k : group) {
      members.insert(members.end(), cycles[k].members.begin(), cycles[k].members.end());
    }
    clusters.push_back(mean_of(paths, std::move(members), depth));
  }
  return clusters;
}

}  // namespace isoroot

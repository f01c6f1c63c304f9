#include "proof/graph/model_roots.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "expr/enclosure.hpp"
#include "proof/asymptotic/border.hpp"

namespace isoroot {
namespace {

Standing standing_over(const expr::Model& model, const Box<Float>& x, int precision) {
  expr::Enclosing enclosing(x, std::max(x[0].lower().precision(), precision));
  const std::vector<expr::Enclosure> outputs = expr::evaluate(model.graph, enclosing);
  Standing standing = Standing::root;
  for (std::size_t k = 0; k < outputs.size(); ++k) {
    const auto& [values, domain] = outputs[k];
    if (domain == expr::Domain::nowhere) return Standing::no_root;
    if (domain == expr::Domain::in_part) standing = Standing::doubt_of_domain;
    if (k < model.equations()) continue;
    if (!values || holds_zero(*values)) {
      standing = std::max(standing, Standing::doubt_of_border);
    } else if (values->upper() < 0.0 &&
               model.conditions[k - model.equations()].relation != Relation::unequal) {
      return Standing::no_root;
    }
  }
  return standing;
}

}  // namespace

Standing standing_of(const GraphSystem& system, ProvedRoot& root, const Stop& stop) {
  // Each contraction about doubles the bits. A root that is nearer than that to a border, and not
  // on it by exact values, stays in doubt.
  constexpr std::array precisions{128, 256, 512, 1024};
  constexpr Work for_exact_values = 200'000'000, for_narrowing = 2'000'000'000;
  const expr::Model& model = system.model();
  Standing standing = standing_over(model, root.inner(), Float::least_precision);
  Budget exact(for_exact_values, stop), narrowing(for_narrowing, stop);
  const Work n = system.size();
  constexpr Work enclosures_of_sparse_steps = 16;
  for (const int precision : precisions) {
    if (standing <= Standing::no_root) break;
    if (const Decision place = place_of(model, root, exact); place != Decision::undecided)
      return place == Decision::inside ? Standing::root : Standing::no_root;
    if (!narrowing.spend(system.is_sparse()
                             ? enclosures_of_sparse_steps * system.work_of_enclosure(precision)
                             : n * n * n * work_of_multiplication(precision))) {
      break;
    }
    root.contract(system, precision, stop);
    root.contract(system, precision, stop);
    standing = standing_over(model, root.inner(), precision);
  }
  return standing;
}

// The point is a root of the system. So it is either outside another's outer box, or is that root
// and lies in the interior; and enough bits show which. Two points are further apart than either is
// from the ends of its own neighbourhood.
PointRoot point_root(const Neighbourhood& neighbourhood, std::span<const ProvedRoot> others,
                     const Accuracy& accuracy) {
  constexpr int bits_below_room = 8;
  constexpr double farthest = std::numeric_limits<double>::max();
  const std::vector<ExactCoordinate>& point = neighbourhood.root().value();
  PointRoot root{{}, {}, neighbourhood.multiplicity(), {}};
  for (int precision = Float::least_precision;; precision *= 2) {
    root.place.clear();
    Float margin = power_of_two(-precision / 2);
    for (std::size_t j = 0; j < point.size(); ++j) {
      const Interval<Float>& x = root.place.emplace_back(point[j].enclosure(precision));
      const auto [lower, upper] = neighbourhood.sides()[j];
      const Float room = std::min(subtract(x.lower(), std::max(lower, -farthest), Round::down),
                                  subtract(std::min(upper, farthest), x.upper(), Round::down));
      margin = std::min(margin, ldexp(room, -bits_below_room));
    }
    const auto is_narrow = [&](const Interval<Float>& x) { return width_of(x) < margin; };
    if (!std::ranges::all_of(root.place, is_narrow) || !accuracy.is_met_by(root.place)) continue;
    Box<Float> reach;
    for (const Interval<Float>& x : root.place)
      reach.push_back(x + Interval<Float>(-margin, margin));
    const auto other =
        std::ranges::find_if(others, [&](const ProvedRoot& r) { return meet(reach, r.outer()); });
    if (other != others.end() && !is_subset(reach, other->outer())) continue;
    if (other != others.end()) {
      root.repeats = other - others.begin();
      root.multiplicity = 1;
    }
    for (std::size_t j = 0; j < point.size(); ++j)
      root.printed.push_back(round_outward(root.place[j], margin, accuracy, j));
    return root;
  }
}

}  // namespace isoroot

#include "proof/tolerance/varied_system.hpp"
#include "poly/algebra.hpp"
#include "poly/expand.hpp"

#include <algorithm>
#include <utility>

#include "expr/dependence.hpp"
#include "expr/enclosure.hpp"
#include "proof/tolerance/linear_enclosure.hpp"

namespace isoroot {
namespace {

// Of the Floats that go with one entry of a matrix, whatever the precision of the rest.
constexpr Work work_for_an_entry = 500;

expr::Model with_data_as_unknowns(expr::Model model) {
  model.variables.insert(model.variables.end(), model.parameters.begin(), model.parameters.end());
  model.parameters.clear();
  model.tolerances = 0;
  return model;
}

expr::Model made_square(const expr::Model& joint) {
  const std::size_t equations = joint.equations();
  expr::Graph graph = subgraph(joint.graph, std::span(joint.graph.outputs).first(equations));
  for (auto k = static_cast<std::uint32_t>(equations); k < joint.variables.size(); ++k) {
    graph.outputs.push_back(static_cast<std::uint32_t>(graph.nodes.size()));
    graph.nodes.push_back({.op = expr::Op::variable, .varies = true, .left = k});
  }
  return {joint.variables, {}, std::move(graph), {}, {}};
}

Box<Float> first_entries(const Box<double>& all, std::size_t count) {
  return all.empty() ? Box<Float>() : box_of_floats(std::span(all).first(count));
}
Box<Float> first_entries(Box<Float> all, std::size_t count) {
  all.resize(std::min(all.size(), count));
  return all;
}

}  // namespace

Box<Float> middle_point(const Box<Float>& x) {
  Box<Float> point;
  point.reserve(x.size());
  for (const Interval<Float>& side : x) point.emplace_back(middle_of(side));
  return point;
}

Box<Float> hull_of(Box<Float> a, const Box<Float>& b) {
  for (std::size_t j = 0; j < a.size(); ++j)
    a[j] = {std::min(a[j].lower(), b[j].lower()), std::max(a[j].upper(), b[j].upper())};
  return a;
}

bool is_in_interior(const Box<Float>& inner, const Box<Float>& outer) {
  return std::ranges::equal(inner, outer, [](const Interval<Float>& s, const Interval<Float>& t) {
    return t.lower() < s.lower() && s.upper() < t.upper();
  });
}

VariedSystem::VariedSystem(const expr::Model& model)
    : unknowns_(model.variables.size()),
      data_(model.parameters.size(), Interval<Float>(Float(-1.0), Float(1.0))),
      joint_(with_data_as_unknowns(model)),
      square_(made_square(joint_)),
      system_(square_) {}

std::optional<WrittenSystem> VariedSystem::as_polynomials() const try {
  const expr::Graph equations =
      subgraph(joint_.graph, std::span(joint_.graph.outputs).first(unknowns_));
  WrittenSystem system = expand(expr::Model{joint_.variables, {}, equations, {}, joint_.text});
  for (const Call& call : system.calls) {
    if (any_variable(call.argument, [&](std::uint32_t k) { return k < unknowns_; }))
      return std::nullopt;
  }
  return system;
} catch (const InputError&) {
  return std::nullopt;
}

Box<Float> VariedSystem::point_for(const Box<Float>& x, const Box<Float>& e, int precision,
                                   Budget& budget) const {
  charge(budget, system_.work_of_enclosure(precision) + work_for_an_entry * (x.size() + e.size()));
  Box<Float> both = x;
  both.insert(both.end(), e.begin(), e.end());
  for (Interval<Float>& side : both) side = with_precision(side, precision);
  return both;
}

Box<Float> VariedSystem::values(const Box<Float>& x, const Box<Float>& e, int precision,
                                Budget& budget) const {
  const Box<Float> both = point_for(x, e, precision, budget);
  return precision <= 53 ? first_entries(system_.enclose_values(box_of_doubles(both)), unknowns_)
                         : first_entries(system_.enclose_values(both), unknowns_);
}

VariedSystem::Slopes VariedSystem::slopes(const Box<Float>& x, const Box<Float>& e, int precision,
                                          Budget& budget) const {
  const Box<Float> both = point_for(x, e, precision, budget);
  const std::size_t count = unknowns_ * both.size();
  charge(budget, work_for_an_entry * count);
  Box<Float> rows = precision <= 53
                        ? first_entries(system_.enclose_jacobian(box_of_doubles(both)), count)
                        : first_entries(system_.enclose_jacobian(both), count);
  Slopes parts;
  for (std::size_t k = 0; k < rows.size(); ++k)
    (k % both.size() < unknowns_ ? parts.in_unknowns : parts.in_data).push_back(std::move(rows[k]));
  return parts;
}

bool VariedSystem::is_one_to_one(const Box<Float>& x, const Box<Float>& e, int precision,
                                 Budget& budget) const {
  const Box<Float> ones(unknowns_, Interval<Float>(Float(1.0)));
  return !enclose_solutions(slopes(x, e, precision, budget).in_unknowns, ones, unknowns_, precision,
                            budget)
              .empty();
}

VariedSystem::Side VariedSystem::side_of(const Box<Float>& x, const Box<Float>& e, int precision,
                                         Budget& budget) const {
  const int bits = std::max(precision, Float::least_precision);
  const Box<Float> both = point_for(x, e, bits, budget);
  charge(budget, work_for_an_entry * joint_.graph.nodes.size());
  expr::Enclosing enclosing(both, bits);
  const std::vector<expr::Enclosure> outputs = expr::evaluate(joint_.graph, enclosing);
  Side side = Side::inside;
  for (std::size_t k = 0; k < outputs.size(); ++k) {
    const auto& [range, domain] = outputs[k];
    if (domain == expr::Domain::nowhere) return Side::outside;
    if (domain == expr::Domain::in_part || (k >= unknowns_ && !range)) side = Side::undecided;
    if (k < unknowns_ || !range) continue;
    const Relation relation = joint_.conditions[k - unknowns_].relation;
    bool may_hold = false, may_fail = false;
    for (int sign = range->lower().sign(); sign <= range->upper().sign(); ++sign) {
      const bool holds =
          sign > 0 || relation == (sign == 0 ? Relation::at_least : Relation::unequal);
      (holds ? may_hold : may_fail) = true;
    }
    if (!may_hold) return Side::outside;
    if (may_fail) side = Side::undecided;
  }
  return side;
}

Box<Float> VariedSystem::rough_root(const Box<Float>& start, const Box<Float>& e, int precision,
                                    Budget& budget) const {
  constexpr int most_steps = 40, bits_of_noise = 4;
  const std::size_t n = unknowns_;
  const Box<Float> at = middle_point(e);
  Box<Float> x = middle_point(start);
  for (int steps = 0, short_steps = 0; short_steps < 2; ++steps) {
    const Box<Float> f = values(x, at, precision, budget);
    const Box<Float> jacobian = slopes(x, at, precision, budget).in_unknowns;
    if (f.empty() || jacobian.empty() || steps == most_steps) return {};
    const std::vector<Float> inverse = rough_inverse(jacobian, n, precision, budget);
    Float longest, largest;
    for (std::size_t i = 0; i < n; ++i) {
      Float step;
      for (std::size_t j = 0; j < n; ++j) {
        if (!holds_zero(f[j])) step += inverse[i * n + j] * middle_of(f[j]);
      }
      const Float next = x[i].lower().with_precision(precision) - step;
      // Else a coordinate that tends to 0 would never settle.
      const bool cancels = abs(next) < ldexp(abs(step), bits_of_noise - precision);
      x[i] = Interval<Float>(cancels ? Float() : next);
      longest = std::max(longest, abs(step));
      largest = std::max(largest, abs(next));
    }
    if (longest.sign() == 0) break;
    if (longest <= ldexp(largest, -precision / 2)) ++short_steps;
  }
  return x;
}

}  // namespace isoroot

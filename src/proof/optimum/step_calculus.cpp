#include "proof/optimum/step_calculus.hpp"

#include "proof/graph/lane_steps.hpp"

namespace isoroot::optimize {
namespace {

Ends logarithm(Ends u) { return from_lane(lane::log(in_lane(u))); }

// u log u is convex. It falls from its limit 0 at 0 to -1/e at 1/e.
Ends entropy_over(Ends u) {
  constexpr Ends turning_point{0.36787944117144, 0.36787944117145};
  const auto at = [](double x) {
    if (std::isinf(x)) return Ends{lane::greatest, x};
    return x > 0 ? x * logarithm(just(x)) : Ends{0, 0};
  };
  Ends values = at(u.lower);
  if (u.upper != u.lower) values = hull_of(values, at(u.upper));
  if (u.lower <= turning_point.upper && turning_point.lower <= u.upper)
    values.lower = -turning_point.upper;
  return values;
}

}  // namespace

Ends UnaryStep::value(Ends u) const {
  return is_entropy() ? entropy_over(u) : binary_value(tape_, k_, u, u);
}

Ends UnaryStep::slope(Ends u, Ends z) const {
  return is_entropy() ? logarithm(u) + just(1) : binary_slopes(tape_, k_, u, u, z)[0];
}

Ends UnaryStep::bend(Ends u, Ends z, Ends s) const {
  constexpr Ends convex{0, lane::infinity};
  const Tape::Step& step = tape_.steps[k_];
  if (is_entropy()) return inverted(u);
  if (step_domain(step, u, u, z) != expr::Domain::smooth) {
    if (step.calls(Function::reciprocal) && u.lower >= 0) return convex;
    if (step.calls(Function::abs)) return convex;
    if (step.calls(Function::log)) return -convex;
    if (step.calls(Function::power) && step.number.lower >= 1) return convex;
    if (step.calls(Function::power) && step.number.upper <= 1) return -convex;
    return whole_line;
  }
  return from_lane(LaneSteps<1>(tape_).curvature(k_, in_lane(u), in_lane(z), in_lane(s)));
}

Ends binary_value(const Tape& tape, std::uint32_t k, Ends u, Ends v) {
  LaneSteps<1> steps(tape);
  return from_lane(apply_step(steps, tape, k, in_lane(u), in_lane(v)));
}

std::array<Ends, 2> binary_slopes(const Tape& tape, std::uint32_t k, Ends u, Ends v, Ends z) {
  LaneSteps<1> steps(tape);
  const auto slopes = slopes_of_step(steps, tape, k, in_lane(u), in_lane(v), in_lane(z));
  return {from_lane(slopes[0]), from_lane(slopes[1])};
}

std::array<Ends, 3> binary_bends(const Tape& tape, std::uint32_t k, Ends u, Ends v, Ends z,
                                 const std::array<Ends, 2>& slopes) {
  const auto& [by_u, by_v] = slopes;
  switch (tape.steps[k].kind) {
    case Tape::Kind::product:
      return {just(0), just(1), just(0)};
    case Tape::Kind::real_power:
      return {(v - just(1)) * by_u * inverted(u), (z + v * by_v) * inverted(u),
              by_v * logarithm(u)};
    case Tape::Kind::atan2:
      return {2 * (by_u * by_v), squared(by_v) - squared(by_u), -2 * (by_u * by_v)};
    default:
      return {};
  }
}

Ends step_value(const NonlinearProgram& program, std::uint32_t k, const Ends* values) {
  const Tape::Step& step = program.tape.steps[k];
  if (step.is_fixed) return step.value;
  if (program.shapes[k] == Shape::unary) return UnaryStep(program, k).value(values[step.left]);
  if (step.kind != Tape::Kind::sum)
    return binary_value(program.tape, k, values[step.left], values[step.right]);
  LaneInterval<1> sum = in_lane(step.number);
  for (const Tape::Term& term : program.tape.terms_of(step))
    sum = sum + lane::scaled(in_lane(values[term.step]), term.factor);
  return from_lane(sum);
}

expr::Domain step_domain(const Tape::Step& step, Ends u, Ends v, Ends z) {
  using expr::Domain;
  if (step.is_fixed || step.kind <= Tape::Kind::power || step.kind == Tape::Kind::product)
    return Domain::smooth;
  const auto with_corner_at = [](Ends x) {
    return has_zero(x) ? Domain::throughout : Domain::smooth;
  };
  const auto only_if = [](bool holds) { return holds ? Domain::smooth : Domain::in_part; };
  if (step.kind == Tape::Kind::maximum) return with_corner_at(u - v);
  if (step.kind == Tape::Kind::atan2) return only_if(!has_zero(u) || v.lower > 0);
  if (step.calls(Function::abs) || step.calls(Function::cbrt)) return with_corner_at(u);
  if (step.calls(Function::reciprocal)) return only_if(!has_zero(u));
  if (step.calls(Function::tan)) return only_if(has_bounds(z));
  if (step.calls(Function::power) && u.lower == 0) return Domain::throughout;
  const Ends edges = domain_of(step);
  return only_if((std::isinf(edges.lower) || edges.lower < u.lower) &&
                 (std::isinf(edges.upper) || u.upper < edges.upper));
}

}  // namespace isoroot::optimize

#include "referee/optimum.hpp"

#include <algorithm>
#include <utility>

#include "base/float_environment.hpp"
#include "expr/calculus.hpp"
#include "expr/objective.hpp"
#include "poly/from_model.hpp"
#include "referee/witness.hpp"

namespace isoroot::referee {
namespace {

// With one more condition, that the objective is at least as good as the bound. Without a bound,
// that it is defined.
expr::Model with_bound(expr::Model model, const std::optional<Rational>& bound) {
  expr::Meter meter = expr::Meter::unlimited();
  expr::GraphBuilder graph(meter);
  const auto copied = [&](const expr::Graph& source) {
    return substituted(graph, source, {},
                       [&](expr::Expr u, expr::Expr v) { return graph.power(u, v); });
  };
  std::vector<expr::Expr> outputs = copied(model.graph);
  const expr::Model::Objective& objective = model.objective.value();
  const expr::Expr f = copied(objective.graph)[0];
  const expr::Expr limit = graph.constant(expr::fraction_of(bound.value_or(0)));
  outputs.push_back(!bound                   ? graph.within(graph.number(1), f)
                    : objective.is_maximized ? graph.subtract(f, limit)
                                             : graph.subtract(limit, f));
  model.graph = graph.graph_of(outputs);
  model.conditions.push_back({Relation::at_least, 0});
  return model;
}

Verdict refusal(const std::string& fault) { return {false, "Not accepted: " + fault + ".\n"}; }

}  // namespace

Verdict check_optimum(const WrittenSystem& system, const ClaimedOptimum& claim, const Stop& stop) {
  const FloatEnvironment environment;
  expr::Model model = model_of(system);
  const bool up = model.objective && model.objective->is_maximized;
  if (claim.sense != (!model.objective ? "fit" : up ? "maximize" : "minimize"))
    return refusal("the answer's sense is \"" + claim.sense + "\", and the problem's is not");
  if (!std::ranges::is_permutation(claim.variables, model.variables))
    return refusal("the answer and the problem have different unknowns");
  if (claim.lower && claim.upper && *claim.upper < *claim.lower)
    return refusal("the objective has its lower end above its upper end");
  if (!model.objective && claim.is_unbounded) return refusal("a sum of squares is never negative");
  if (!model.objective) model = least_squares_of(model);
  const std::optional<Numeral>& end = up ? claim.lower : claim.upper;
  const std::string unchecked =
      "\nNot checked:\n- That " +
      (claim.is_unbounded ? "the objective is unbounded"
                          : std::string("no feasible point is better than the ") +
                                (up ? "upper" : "lower") + " bound") +
      ".\n- The boxes of the best point and of the optimizers.\n";
  if (claim.best_point.empty()) {
    if (end) return refusal("the answer has a bound, and no best point that reaches it");
    return {true, "Accepted, but the answer has no point to check.\n" + unchecked};
  }

  const std::optional<Rational> bound = end ? exact_value(*end) : std::nullopt;
  std::size_t digits = end ? end->digits.size() : 0;
  ExactBox box;
  for (const std::string& name : model.variables) {
    const PrintedSide& side =
        claim.best_point[std::ranges::find(claim.variables, name) - claim.variables.begin()];
    const std::optional<Rational> lower = exact_value(side.lower);
    const std::optional<Rational> upper = exact_value(side.upper);
    if (!lower || !upper || (end && !bound)) return refusal("the answer's numbers are too long");
    box.push_back({*lower, *upper});
    digits = std::max({digits, side.lower.digits.size(), side.upper.digits.size()});
  }
  const int precision = 4 * Float::least_precision + 16 * static_cast<int>(digits);
  const expr::Model bounded = with_bound(model, bound);
  const optimize::NonlinearProgram program(bounded);
  bool is_own = false;
  // The solver's proof also takes constraints that are exact combinations of others.
  const bool is_proved =
      offer_witnesses(bounded, box, precision, stop, [&](const WitnessGuess& guess) {
        is_own = is_witness(bounded, guess, stop);
        return is_own || optimize::FeasiblePoint::prove(program, guess, stop).has_value();
      });
  if (!is_proved) {
    return refusal(stop.requested()
                       ? "the check was stopped"
                       : "no feasible point that reaches the bound was found near the best point");
  }
  const std::string side = up ? "lower" : "upper";
  return {true, (end ? "Accepted: the " + side + " bound is confirmed.\n"
                     : "Accepted: the problem is feasible.\n") +
                    (is_own ? "\nChecked in exact arithmetic:\n"
                            : "\nTaken from exact routines of the solver:\n") +
                    "- There is a feasible point" +
                    (end ? ", whose value reaches the " + side + " bound.\n" : ".\n") + unchecked};
}

}  // namespace isoroot::referee

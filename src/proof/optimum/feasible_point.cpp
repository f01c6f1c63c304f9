#include "proof/optimum/feasible_point.hpp"

#include <map>

#include "proof/box/inflation.hpp"
#include "proof/graph/tape_builder.hpp"

namespace isoroot::optimize {
namespace {

// Whether a constraint holds for each g from the sign of one end to that of the other.
bool holds_for_signs(const Constraint& g, int lowest, int highest) {
  if (g.is_equation()) return lowest == 0 && highest == 0;
  if (g.relation == Relation::at_least) return lowest >= 0;
  return lowest > 0 || (g.relation == Relation::unequal && highest < 0);
}

// The outputs of a graph as exact combinations of the steps of a tape, modulo some that are 0.
class Remainders {
 public:
  Remainders(const expr::Graph& graph, const std::vector<std::uint32_t>& zeros) {
    TapeBuilder builder(static_cast<std::uint32_t>(zeros.size()));
    sums_ = expr::evaluate(graph, builder);
    for (const std::uint32_t i : zeros) {
      if (StepSum row = of(i); !row.terms.empty()) echelon_.push_back(std::move(row));
    }
  }

  [[nodiscard]] StepSum of(std::size_t output) const {
    StepSum sum = *sums_[output];
    for (const StepSum& row : echelon_) {
      const auto pivot = sum.terms.find(row.terms.begin()->first);
      if (pivot == sum.terms.end()) continue;
      const Rational factor = pivot->second / row.terms.begin()->second;
      sum.offset -= factor * row.offset;
      for (const auto& [step, a] : row.terms) {
        if ((sum.terms[step] -= factor * a) == 0) sum.terms.erase(step);
      }
    }
    return sum;
  }

 private:
  std::vector<TapeBuilder::Value> sums_;
  std::vector<StepSum> echelon_;
};

// In the unknowns that move. Empty unless it holds a point at which the chosen constraints vanish,
// if the graph is defined there.
std::optional<Box<Float>> solved_box(expr::GraphBuilder& graph,
                                     const std::vector<expr::Expr>& outputs,
                                     const FeasiblePoint::Guess& guess, const Stop& stop) {
  if (guess.unknowns.empty()) return Box<Float>();
  std::vector<expr::Expr> chosen;
  std::vector<Float> centre;
  for (std::size_t k = 0; k < guess.unknowns.size(); ++k) {
    chosen.push_back(outputs[guess.constraints[k]]);
    centre.push_back(Float::from(guess.point[guess.unknowns[k]], guess.precision));
  }
  const expr::Model model{
      std::vector<std::string>(chosen.size()), {}, graph.graph_of(chosen), {}, {}};
  const GraphSystem system(model);
  std::optional<ProvedRoot> root = prove_near(system, centre, stop);
  if (!root) return std::nullopt;
  for (int bits = 2 * Float::least_precision; bits <= guess.precision; bits *= 2)
    root->contract(system, guess.precision, stop);
  return root->inner();
}

}  // namespace

std::optional<FeasiblePoint> FeasiblePoint::prove(const NonlinearProgram& program,
                                                  const Guess& guess, const Stop& stop) try {
  if (guess.unknowns.size() != guess.constraints.size()) return std::nullopt;
  expr::Meter meter = expr::Meter::unlimited();
  expr::GraphBuilder graph(meter);
  std::map<std::uint32_t, expr::Expr> values;
  for (std::uint32_t k = 0; k < guess.unknowns.size(); ++k) {
    if (!values.emplace(guess.unknowns[k], graph.variable(k)).second) return std::nullopt;
  }
  Box<Float> box;
  for (std::uint32_t j = 0; j < program.unknowns(); ++j) {
    const Rational& q = guess.point.at(j);
    values.emplace(j, graph.constant(expr::fraction_of(q)));
    box.emplace_back(Float::from(q, guess.precision, Round::down),
                     Float::from(q, guess.precision, Round::up));
  }
  const std::vector<expr::Expr> outputs = copy_into(graph, program.model.graph, values);
  const std::optional<Box<Float>> solved = solved_box(graph, outputs, guess, stop);
  if (!solved) return std::nullopt;
  for (std::size_t k = 0; k < solved->size(); ++k) box.at(guess.unknowns[k]) = (*solved)[k];

  const expr::Graph restricted = graph.graph_of(outputs);
  expr::Enclosing enclosing(*solved, guess.precision);
  const std::vector<expr::Enclosure> over = expr::evaluate(restricted, enclosing);
  std::optional<Remainders> remainders;
  for (std::size_t i = 0; i < over.size(); ++i) {
    const auto& [range, domain] = over[i];
    if (!range || domain < expr::Domain::throughout) return std::nullopt;
    if (i == program.constraints.size()) break;
    const Constraint& g = program.constraints[i];
    if (holds_for_signs(g, range->lower().sign(), range->upper().sign())) continue;
    int sign = 0;
    if (std::ranges::find(guess.constraints, i) == guess.constraints.end()) {
      if (!holds_zero(*range)) return std::nullopt;
      if (!remainders) remainders.emplace(restricted, guess.constraints);
      const StepSum rest = remainders->of(i);
      if (!rest.terms.empty()) return std::nullopt;
      sign = rest.offset.sign();
    }
    if (!holds_for_signs(g, sign, sign)) return std::nullopt;
  }
  return FeasiblePoint(std::move(box), over.back().values->upper());
} catch (const expr::PastLimit&) {
  return std::nullopt;  // An exponent has become too large.
}

std::optional<FeasiblePoint> FeasiblePoint::at(const NonlinearProgram& program,
                                               std::span<const double> point) {
  Derivatives there(program);
  if (there.evaluate_at(point) < expr::Domain::throughout) return std::nullopt;
  const auto sign_of = [](double x) { return x > 0 ? 1 : x < 0 ? -1 : 0; };
  for (const Constraint& g : program.constraints) {
    const Ends value = there.value(g);
    if (!holds_for_signs(g, sign_of(value.lower), sign_of(value.upper))) return std::nullopt;
  }
  if (!std::isfinite(there.objective().upper)) return std::nullopt;
  return FeasiblePoint(box_at(point), there.objective().upper);
}

std::optional<FeasiblePoint> FeasiblePoint::at(const CriticalPoint& point) {
  if (point.standing() != Standing::root) return std::nullopt;
  return FeasiblePoint(point.box(), point.value().upper());
}

}  // namespace isoroot::optimize

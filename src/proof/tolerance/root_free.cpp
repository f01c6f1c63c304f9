#include "proof/tolerance/root_free.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "expr/calculus.hpp"
#include "poly/algebra.hpp"
#include "poly/lifter.hpp"

namespace isoroot {
namespace {

// A model that is put together, and then searched.
class TrialModel {
 public:
  explicit TrialModel(const expr::Model& joint)
      : model_{joint.variables, {}, {}, {}, {}}, graph(meter_) {}

  [[nodiscard]] expr::Expr number(const Float& x) {
    return graph.constant(expr::fraction_of(x.to_rational()));
  }
  // Only before the first condition.
  void equate(expr::Expr e) { outputs_.push_back(e); }
  void require(expr::Expr e, Relation relation = Relation::at_least) {
    outputs_.push_back(e);
    model_.conditions.push_back({relation, 0});
  }
  // For the variables from `first` on.
  void limit(std::size_t first, const Box<Float>& box) {
    for (std::size_t j = 0; j < box.size(); ++j) {
      const expr::Expr x = graph.variable(static_cast<std::uint32_t>(first + j));
      require(graph.subtract(x, number(box[j].lower())));
      require(graph.subtract(number(box[j].upper()), x));
    }
  }

  [[nodiscard]] bool has_no_root(const Paver& paver, Work work) {
    model_.graph = graph.graph_of(outputs_);
    const GraphSystem system(model_);
    const GraphSpace space(system);
    const std::shared_ptr<const GraphPaving> paving = paver(space, work);
    return paving && &paving->space() == &space && paving->is_cleared() &&
           paving->roots().empty() && paving->exact_roots().empty();
  }

 private:
  expr::Model model_;
  expr::Meter meter_ = expr::Meter::unlimited();
  std::vector<expr::Expr> outputs_;

 public:
  expr::GraphBuilder graph;
};

// In chart j, variable j stands for w.
bool is_chart_free(const VariedSystem& system, const WrittenSystem& expansion, std::uint32_t j,
                   const std::vector<Float>& sizes, const Float& least_w, const Paver& paver,
                   Work work) {
  TrialModel trial(system.joint());
  expr::GraphBuilder& g = trial.graph;
  expr::Lifter lift(g, expansion);
  for (const Polynomial& p : expansion.equations) {
    const std::map<Monomial, Polynomial> terms = coefficients_in(p, sizes.size());
    std::uint32_t highest = 0;
    for (const auto& [monomial, coefficient] : terms) highest = std::max(highest, degree(monomial));
    expr::Expr sum{};
    for (const auto& [monomial, coefficient] : terms) {
      expr::Expr term = lift(coefficient);
      const auto multiply = [&](expr::Expr base, std::uint32_t exponent) {
        if (exponent > 0) term = g.multiply(term, g.power(base, g.constant({exponent})));
      };
      for (const Power& power : monomial)
        multiply(power.variable == j ? trial.number(sizes[j]) : g.variable(power.variable),
                 power.exponent);
      multiply(g.variable(j), highest - degree(monomial));
      sum = g.add(sum, term);
    }
    trial.equate(sum);
  }
  Box<Float> chart;
  for (const Float& size : sizes) chart.emplace_back(-size, size);
  chart[j] = {-least_w, least_w};
  trial.limit(0, chart);
  trial.limit(sizes.size(), system.data());
  return trial.has_no_root(paver, work);
}

}  // namespace

bool is_root_free(const VariedSystem& system, const PiercedBox& part, const Paver& paver,
                  Work work) {
  const expr::Model& joint = system.joint();
  const std::size_t n = system.unknowns();
  TrialModel trial(joint);
  expr::GraphBuilder& g = trial.graph;
  const std::vector<expr::Expr> outputs = expr::substituted(
      g, joint.graph, {},
      [&](expr::Expr base, expr::Expr exponent) { return g.power(base, exponent); });
  for (std::size_t k = 0; k < n; ++k) trial.equate(outputs[k]);
  for (std::size_t k = n; k < outputs.size(); ++k)
    trial.require(outputs[k], joint.conditions[k - n].relation);
  trial.limit(0, part.within);
  trial.limit(n, part.data);
  for (const Box<Float>& hole : part.holes) {
    std::optional<expr::Expr> beyond;  // The greatest distance beyond one of its faces.
    for (std::uint32_t j = 0; j < n; ++j) {
      const expr::Expr below = g.subtract(trial.number(hole[j].lower()), g.variable(j));
      const expr::Expr either =
          g.maximum(below, g.subtract(g.variable(j), trial.number(hole[j].upper())));
      beyond = beyond ? g.maximum(*beyond, either) : either;
    }
    trial.require(beyond.value());
  }
  return trial.has_no_root(paver, work);
}

Box<Float> bound_on_all_roots(const VariedSystem& system, const std::vector<Float>& sizes,
                              const Paver& paver, Work work) {
  const std::optional<WrittenSystem> expansion = system.as_polynomials();
  if (!expansion) return {};
  std::uint32_t cleared = 0;  // A chart stays clear as R grows.
  for (const int bits_of_r : {4, 16, 64}) {
    while (cleared < sizes.size() && is_chart_free(system, *expansion, cleared, sizes,
                                                   power_of_two(-bits_of_r), paver, work)) {
      ++cleared;
    }
    if (cleared < sizes.size()) continue;
    Box<Float> bound;
    for (const Float& size : sizes)
      bound.emplace_back(-ldexp(size, bits_of_r), ldexp(size, bits_of_r));
    return bound;
  }
  return {};
}

}  // namespace isoroot

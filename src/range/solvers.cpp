#include "range/solvers.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "expr/calculus.hpp"
#include "poly/from_model.hpp"
#include "read/read.hpp"
#include "solve/graph/graph_answer.hpp"
#include "solve/solve.hpp"

namespace isoroot::parametric {
namespace {

constexpr int most_extra_digits = 20, most_solver_digits = 10'000;
constexpr Work gain_of_prove = 1000;

// With the equation 0 = 0 for each one that it lacks.
expr::Model padded(expr::Model model) {
  const std::size_t equations = model.equations();
  if (equations >= model.variables.size()) return model;
  expr::Meter meter = expr::Meter::unlimited();
  expr::GraphBuilder graph(meter);
  std::vector<Expr> outputs =
      expr::substituted(graph, model.graph, {}, [&](Expr u, Expr v) { return graph.power(u, v); });
  outputs.insert(outputs.begin(), model.variables.size() - equations, Expr{});
  model.graph = graph.graph_of(outputs);
  return model;
}

// By a rough count of its paths.
bool is_costly(const WrittenSystem& system) {
  constexpr double many_paths = 1500;
  double paths = 1;
  for (const Polynomial& p : system.equations) paths *= std::max<double>(p.degree(), 1);
  for (const Call& call : system.calls) paths *= call.function == Function::abs ? 4 : 1;
  return paths > many_paths;
}

// Such places can be cut out of the range.
bool has_places(const Result& result) {
  return std::ranges::any_of(result.unresolved,
                             [](const Unresolved& place) { return !place.near.empty(); });
}

Result unless_refused(const Stop& stop, const std::function<Result()>& run) {
  Result refusal;
  refusal.unresolved.emplace_back();
  try {
    if (!stop.requested()) return run();
  } catch (const InputError& error) {
    refusal.evidence = error.fault;
  }
  return refusal;
}

}  // namespace

WrittenSystem written_system(expr::Model model) {
  const auto shared = std::make_shared<const expr::Model>(std::move(model));
  try {
    return system_of(shared);
  } catch (const InputError&) {
    return unexpanded(shared);  // A constant such as log(0) is no fault here: there is no root.
  }
}

Solvers::Solvers(const Options& options, const Stop& stop) : stop_(stop) {
  rough_.threads = options.threads;
  rough_.seed = options.seed;
  rough_.start = options.start;
  rough_.prove = options.prove;
  rough_.max_paths = options.max_paths;
  rough_.instruction_set = options.instruction_set;
  fine_ = rough_;
  fine_.digits = std::min(options.digits + most_extra_digits, most_solver_digits);
  if (!options.tolerance.empty())
    fine_.tolerance = number_text(read_number(options.tolerance) / 100);
}

Solver Solvers::for_instances() const {
  return [this](const expr::Model& model) {
    return unless_refused(stop_, [&] { return solve_with(written_system(model), rough_, stop_); });
  };
}

Solver Solvers::for_points(Work allowance) const {
  return [this, allowance](const expr::Model& model) {
    const WrittenSystem system = written_system(model);
    if (!system.is_expanded) return on_graph(allowance)(model);
    std::optional<Result> searched;
    if (is_costly(system)) searched = on_graph(allowance / 10)(model);
    if (searched && (lists_all(*searched) || has_places(*searched))) return *searched;
    Result result = unless_refused(stop_, [&] { return solve_with(system, fine_, stop_); });
    if (lists_all(result)) return result;
    searched = on_graph(allowance)(model);
    return lists_all(*searched) || result.unresolved.empty() ? *searched : result;
  };
}

Solver Solvers::on_graph(Work allowance) const {
  if (fine_.prove) allowance *= gain_of_prove;
  return [this, allowance](const expr::Model& model) {
    const WrittenSystem system = unexpanded(std::make_shared<const expr::Model>(padded(model)));
    return unless_refused(stop_, [&] { return answer_on_graph(system, fine_, allowance, stop_); });
  };
}

}  // namespace isoroot::parametric

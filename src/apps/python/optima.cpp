#include "apps/python/optima.hpp"

#include "base/float_environment.hpp"
#include "solve/solve.hpp"
#include "write/fit_plot.hpp"
#include "write/optimum.hpp"

namespace isoroot::python {

std::unique_ptr<Run<std::string>> start_optimum(const System& system, const Options& options,
                                                bool is_fit) {
  return std::make_unique<Run<std::string>>([=](Run<std::string>& run) {
    const FloatEnvironment environment;
    const Optimum optimum =
        is_fit ? fit(system, run.watched(options)) : minimize(system, run.watched(options));
    run.give(0, {to_json(optimum), to_text(optimum, options)});
  });
}

std::unique_ptr<Run<std::string>> start_fit_plot(const System& system, const Options& options,
                                                 const std::string& text, const Inputs& inputs,
                                                 const FitAnswer& answer,
                                                 const std::vector<std::string>& axes) {
  Optimum optimum;
  optimum.variables = system.variables();
  if (answer.is_found) optimum.end = Optimum::End::found;
  for (const auto& [lower, upper] : answer.best_point) optimum.best_point.push_back({lower, upper});
  for (const auto& [lower, upper] : answer.residuals) optimum.residuals.push_back({lower, upper});
  return std::make_unique<Run<std::string>>([=](Run<std::string>& run) {
    const FloatEnvironment environment;
    run.give(0, {FitPlot(system, text, inputs, axes).svg(optimum, stop_for(run.watched(options)))});
  });
}

}  // namespace isoroot::python

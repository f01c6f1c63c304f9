#include "write/fit_plot.hpp"

#include <algorithm>
#include <map>
#include <memory>
#include <utility>

#include "expr/calculus.hpp"
#include "poly/from_model.hpp"
#include "poly/system_access.hpp"
#include "read/read.hpp"
#include "write/value.hpp"

namespace isoroot {
namespace write {
namespace {

Window window_on_numbers(const std::vector<Rational>& numbers) {
  const auto [least, greatest] = std::ranges::minmax(numbers);
  const Rational margin = least < greatest ? (greatest - least) / 16 : abs(least) + 1;
  return window_between(least - margin, greatest + margin);
}

void add_marks(Scene& scene, const std::vector<Rational>& xs, const std::vector<Rational>& ys) {
  const auto share = [](const Window& window, const Rational& q) {
    return window.share(Float::from(q, Float::least_precision + window.depth()));
  };
  for (std::size_t k = 0; k < ys.size(); ++k)
    scene.roots.push_back({share(scene.x, xs[k]), share(scene.y, ys[k])});
}

Scene scene_of_residuals(const std::vector<Side>& residuals) {
  std::vector<Rational> numbers;
  std::vector<Rational> values;
  Rational reach;
  for (const Side& side : residuals) {
    values.push_back(value_of(side).to_rational());
    numbers.emplace_back(static_cast<std::int64_t>(values.size()));
    reach = std::max(reach, abs(values.back()));
  }
  const Rational end(static_cast<std::int64_t>(values.size() + 1));
  Scene scene{"equation", "left side minus right side", window_between(0, end),
              window_on_numbers({-reach, reach})};
  add_marks(scene, numbers, values);
  return scene;
}

// One equation in the two columns, with these values for all other names.
WrittenSystem fitted_curve(const FitTable& table, const std::map<std::string, Rational>& values) {
  expr::Meter meter = expr::Meter::unlimited();
  expr::GraphBuilder graph(meter);
  std::map<std::uint32_t, expr::Expr> images;
  for (std::uint32_t k = 0; k < table.names.size(); ++k) {
    const auto value = values.find(table.names[k]);
    images[k] =
        graph.constant(value == values.end() ? expr::Fraction() : expr::fraction_of(value->second));
  }
  for (const std::uint32_t k : {0, 1}) images[table.columns[k].variable] = graph.variable(k);
  const std::vector<expr::Expr> outputs = substituted(
      graph, table.graph, images, [&](expr::Expr u, expr::Expr v) { return graph.power(u, v); });
  return unexpanded(std::make_shared<const expr::Model>(
      expr::Model{{"x", "y"}, {}, graph.graph_of(outputs), {}, {}}));
}

}  // namespace
}  // namespace write

FitPlot::FitPlot(const System& system, std::string_view text, const Inputs& inputs,
                 const std::vector<std::string>& axes)
    : table_(write::table_of_fit(model_of(SystemAccess::exact(system)), text, inputs)),
      set_(inputs.set) {
  if (axes.empty()) return;
  if (table_) {
    auto& [x, y] = table_->columns;
    if (axes == std::vector{y.name, x.name}) std::swap(x, y);
    if (axes == std::vector{x.name, y.name}) return;
  }
  throw InputError("the axes of a fit are the two lists that its equations take numbers from",
                   "name those two, or leave out --axes");
}

std::string FitPlot::svg(const Optimum& fit, const Stop& stop) const {
  const std::string title = fit.best_point.empty()           ? "No fit was found"
                            : fit.end == Optimum::End::found ? "The best fit"
                                                             : "The best fit that was found";
  if (!table_) return write::fit_svg(write::scene_of_residuals(fit.residuals), title, "residual");
  const auto& [x, y] = table_->columns;
  write::Scene scene{x.name, y.name, write::window_on_numbers(x.numbers),
                     write::window_on_numbers(y.numbers)};
  write::add_marks(scene, x.numbers, y.numbers);
  if (!fit.best_point.empty()) {
    std::map<std::string, Rational> values;
    for (const auto& [name, value] : set_) values[name] = read_number(value);
    for (std::size_t j = 0; j < fit.variables.size(); ++j)
      values[fit.variables[j]] = write::value_of(fit.best_point[j]).to_rational();
    scene.curves = {
        write::trace_curve(write::fitted_curve(*table_, values), 0, scene.x, scene.y, stop)};
    if (stop.requested()) scene.curves.clear();
  }
  return write::fit_svg(scene, title, "measurement");
}

}  // namespace isoroot

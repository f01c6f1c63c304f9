#include "proof/stability/steady_state.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "expr/dependence.hpp"
#include "number/dense_matrix.hpp"
#include "proof/box/krawczyk.hpp"

namespace isoroot {
namespace {

// Each about doubles the bits that are known.
constexpr int contractions_for_a_precision = 8;

// False unless it halved a side.
template <class T>
bool contract_steady_state(const GraphSystem& rates, Box<T>& x, int precision, Budget& budget) {
  if (!budget.spend(2 * work_of_matrix_product(x.size(), precision) +
                    3 * rates.work_of_enclosure(precision))) {
    return false;
  }
  std::vector<T> centre;
  centre.reserve(x.size());
  for (const Interval<T>& side : x) centre.push_back(middle_of(side));
  const std::optional<Box<T>> image =
      KrawczykOperator<T>(rates, std::move(centre), false, budget.stop()).image(x);
  bool has_gained = false;
  for (std::size_t j = 0; image && j < x.size(); ++j) {
    const T lower = std::max(x[j].lower(), (*image)[j].lower());
    const T upper = std::min(x[j].upper(), (*image)[j].upper());
    if (upper < lower) return false;
    has_gained = has_gained || (upper - lower) * 2.0 < width_of(x[j]);
    x[j] = {lower, upper};
  }
  return has_gained;
}

template <class T>
std::optional<Stability> stability_over(const GraphSystem& rates, const Box<T>& x, int precision,
                                        Budget& budget) {
  if (!budget.spend(rates.work_of_enclosure(precision))) return std::nullopt;
  return Stability::check(rates.enclose_jacobian(x), x.size(), precision, budget);
}

template <class T>
std::optional<Stability> stability_once_narrow(const GraphSystem& rates, Box<T>& x, int precision,
                                               Budget& budget) {
  for (int k = 0; k < contractions_for_a_precision; ++k) {
    if (!contract_steady_state(rates, x, precision, budget)) break;
  }
  return stability_over(rates, x, precision, budget);
}

}  // namespace

expr::Model rates_alone(const expr::Model& model) {
  std::vector<std::uint32_t> outputs(model.variables.size());
  for (const auto& [unknown, equation] : model.rates)
    outputs[unknown] = model.graph.outputs[equation];
  return {model.variables, model.parameters, subgraph(model.graph, outputs), {}, {}};
}

std::optional<Stability> stability_of_root(const GraphSystem& rates, Box<Float> x, int most_bits,
                                           Budget& budget) {
  constexpr int in_doubles = 53, first_floats = 128, growth = 4;
  Box<double> rough;
  std::ranges::transform(x, std::back_inserter(rough), to_doubles);
  std::optional<Stability> found = stability_over(rates, rough, in_doubles, budget);
  if (!found) found = stability_once_narrow(rates, rough, in_doubles, budget);
  for (int bits = first_floats; !found && bits <= most_bits && !budget.exhausted();
       bits *= growth) {
    for (Interval<Float>& side : x) side = with_precision(side, bits);
    found = stability_once_narrow(rates, x, bits, budget);
  }
  return found;
}

}  // namespace isoroot

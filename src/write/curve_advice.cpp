#include "write/curve_advice.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <vector>

#include "base/float_environment.hpp"
#include "homotopy/search/budgets.hpp"
#include "number/decimal.hpp"
#include "poly/system_access.hpp"
#include "proof/count/groebner/root_count.hpp"
#include "solve/engine_choice.hpp"
#include "solve/ranges.hpp"
#include "solve/results.hpp"
#include "solve/written/stand_ins.hpp"

namespace isoroot {
namespace write {
namespace {

// Advice is a courtesy, and must not hold the answer up.
constexpr Work advice_work = milliseconds_of_work(300);
constexpr std::size_t most_candidates = 8;
constexpr std::size_t most_advised_unknowns = 100;
constexpr std::size_t most_advised_bytes = 100'000;
// The place of a curve is given to seven digits.
constexpr double same_place = 1e-5;
// A coordinate that is constant along a curve is mostly a fraction with a short denominator.
constexpr std::int64_t bits_of_a_level = 4;

// The simple conditions that seem to fail at a point.
std::vector<std::string> conditions_failing_at(const std::vector<std::complex<double>>& z,
                                               const std::vector<std::string>& names) {
  const auto are_alike = [](std::complex<double> a, std::complex<double> b) {
    return std::abs(a - b) <= same_place * (1 + std::abs(a));
  };
  std::vector<std::string> candidates;
  for (std::size_t j = 0; j < z.size(); ++j) {
    const double x = z[j].real();
    if (!are_alike(z[j], x)) continue;
    const double error = same_place * (1 + std::abs(x));
    if (const auto level = simplest_between(x - error, x + error, bits_of_a_level))
      candidates.push_back(names[j] + " != " + level->str());
    if (are_alike(std::abs(x), std::numbers::pi)) candidates.push_back(names[j] + " != pi");
  }
  for (std::size_t j = 0; j < z.size(); ++j) {
    for (std::size_t k = j + 1; k < z.size(); ++k) {
      if (are_alike(z[j], z[k])) candidates.push_back(names[j] + " != " + names[k]);
      if (are_alike(z[j], -z[k])) candidates.push_back(names[j] + " != -" + names[k]);
    }
  }
  return candidates;
}

// Those that fail at the point of the curve, and so perhaps all along it, but at no isolated root.
std::vector<std::string> candidates_for(const Unresolved& curve, const Result& result,
                                        const Stop& stop) {
  // Where no place is known, the origin is the likeliest.
  std::vector<std::complex<double>> z(result.variables.size());
  std::ranges::transform(curve.near, z.begin(), rough_value);
  std::vector<std::string> candidates = conditions_failing_at(z, result.variables);
  for (const RealRoot& root : result.real_roots) {
    if (candidates.empty() || stop.requested()) return {};
    std::ranges::transform(root.box, z.begin(), &Side::value);
    for (const std::string& condition : conditions_failing_at(z, result.variables))
      std::erase(candidates, condition);
  }
  candidates.resize(std::min(candidates.size(), most_candidates));
  return candidates;
}

// In the form that the solver takes where a first answer has a curve.
bool has_finitely_many_roots(const std::string& text, const Options& options, Budget& budget) {
  try {
    const System system = parse(text, Format::plain);
    const Recasting recasting =
        recasting_for(SystemAccess::exact(system), options, {.imposes_conditions = true}).value();
    if (!recasting.undefined.empty()) return false;
    const PolynomialSystem form = with_rounded_constants(recasting, Float::least_precision).system;
    const std::optional<ModularCount> count = count_modulo(
        form.equations, form.variables.size(), random_prime(form.equations, options.seed), budget);
    return count && count->finite;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace
}  // namespace write

std::string condition_that_removes_curve(const System& system, const Options& options,
                                         const Result& result, const Stop& stop) {
  const auto curve =
      std::ranges::find(result.unresolved, Unresolved::Kind::not_isolated, &Unresolved::kind);
  if (curve == result.unresolved.end() || result.variables.size() > write::most_advised_unknowns)
    return "";
  if (takes_the_graph(SystemAccess::exact(system), options)) return "";
  const FloatEnvironment environment;
  const std::string text = system.to_string();
  Budget budget(write::advice_work, stop);
  for (const std::string& condition : write::candidates_for(*curve, result, stop)) {
    if (text.size() > write::most_advised_bytes || !budget.spend(0)) break;
    if (write::has_finitely_many_roots(text + condition, options, budget)) return condition;
  }
  return "";
}

}  // namespace isoroot

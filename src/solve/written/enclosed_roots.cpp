#include "solve/written/enclosed_roots.hpp"

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "proof/count/bounds.hpp"
#include "proof/count/residual_count.hpp"
#include "proof/reduce/isotropic.hpp"
#include "proof/reduce/reduce.hpp"

namespace isoroot::written {
namespace {

// Each has every monomial in the unknowns that the equation can have. Empty if one has none.
std::vector<Polynomial> outlines(const std::vector<Polynomial>& equations) {
  std::vector<Polynomial> all;
  for (const Polynomial& p : equations) {
    std::vector<Term> terms;
    for (const auto& entry : coefficients_in(p, equations.size()))
      terms.push_back({entry.first, 1});
    if (all.emplace_back(std::move(terms)).degree() == 0) return {};
  }
  return all;
}

// The constants count as unknowns here, so the change is one for all their values. Terms without an
// unknown are left out, since a bound holds whatever they are.
std::vector<Polynomial> in_isotropic_coordinates(const std::vector<Polynomial>& equations,
                                                 Budget& budget) {
  std::vector<Polynomial> whole;
  for (const Polynomial& p : equations) {
    std::vector<Term> terms = p.terms();
    std::erase_if(terms, [&](const Term& term) {
      return term.monomial.empty() || term.monomial[0].variable >= equations.size();
    });
    whole.push_back(primitive(Polynomial(std::move(terms))));
  }
  const std::optional<IsotropicSystem> system = isotropic(whole, budget);
  const auto has_constant = [&](const Circle& c) { return std::max(c.x, c.y) >= whole.size(); };
  if (!system || std::ranges::any_of(system->circles, has_constant)) return {};
  std::vector<Polynomial> supports;
  for (const GaussianPolynomial& p : system->equations) {
    std::vector<Term> terms;
    for (const auto& entry : p) terms.push_back({entry.first, 1});
    supports.emplace_back(std::move(terms));
  }
  return supports;
}

}  // namespace

std::optional<std::string> bound_of(std::uint64_t roots, const std::vector<Polynomial>& equations,
                                    std::uint64_t seed, Budget& budget) {
  const auto met_by = [&](const std::vector<Polynomial>& form) -> std::optional<std::string> {
    const std::vector<Polynomial> outline = outlines(form);
    if (roots == 0 || outline.size() != equations.size()) return std::nullopt;
    if (bezout_number(outline) == roots) return "the Bezout number";
    const auto cells = mixed_cells(supports_of(outline, true), seed, budget);
    if (cells && cells->mixed_volume == roots) return "the mixed volume";
    return std::nullopt;
  };
  if (auto name = met_by(in_isotropic_coordinates(equations, budget)))
    return *name + " in isotropic coordinates";
  if (auto name = met_by(equations)) return name;
  if (auto name = met_by(reduce(equations, budget).value_or(std::vector<Polynomial>())))
    return name;
  if (residual_count_is_met(equations, roots, seed, budget, budget)) return "the residual count";
  return std::nullopt;
}

std::optional<bool> has_room_for_a_curve(std::vector<Polynomial> equations, std::uint64_t roots,
                                         std::uint64_t seed, Budget& budget) {
  constexpr std::uint64_t range = 1U << 30U;
  Random random(seed, range);
  for (Polynomial& p : equations) p = p + Polynomial(Rational(random.below(range)));
  const std::optional<ModularCount> count =
      count_modulo(equations, equations.size(), random_prime(equations, seed), budget);
  if (!count) return std::nullopt;
  return !count->finite || count->degree == 0 || count->degree > roots;
}

bool contradict_each_other(const std::vector<Polynomial>& equations, std::size_t unknowns,
                           const Constants& constants, Budget& budget) {
  constexpr int precision = 1024;
  const auto is_never_zero = [&](const Polynomial& p) {
    return !any_variable(p, [&](std::uint32_t k) { return k < unknowns; }) &&
           !holds_zero(enclose(p, constants(precision), precision));
  };
  return std::ranges::any_of(equations, is_never_zero) ||
         std::ranges::any_of(reduce(equations, budget).value_or(equations), is_never_zero);
}

std::vector<Point> prove_again(const std::vector<Point>& points, const EnclosedSystem& f,
                               int most_bits, int threads, const Stop& stop, RootSet& roots) {
  constexpr std::size_t points_worth_a_thread = 8;
  std::vector<PathResult> ends(points.size());
  parallel_for(points.size() < points_worth_a_thread ? 1 : threads, points.size(),
               [&](std::size_t k) {
                 ends[k].path = k;
                 ends[k].proof = f.prove(points[k], Float::least_precision, most_bits, stop);
                 // A pair that has become one real root leaves the other to be found.
                 const bool is_real = std::ranges::all_of(
                     points[k], [](const Complex<Float>& z) { return z.im.sign() == 0; });
                 if (!is_real && std::holds_alternative<ProvedRoot>(ends[k].proof))
                   ends[k].proof = {};
               });
  roots.add(0, ends);
  std::vector<Point> lost;
  lost.reserve(points.size());
  for (const PathResult& end : ends) lost.push_back(points[end.path]);
  for (const std::uint64_t k : roots.arrivals(0).together) lost.push_back(points[k]);
  return lost;
}

}  // namespace isoroot::written

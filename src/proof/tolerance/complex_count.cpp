#include "proof/tolerance/complex_count.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "poly/algebra.hpp"
#include "poly/lifter.hpp"
#include "proof/count/bounds.hpp"
#include "proof/count/supports.hpp"

namespace isoroot {
namespace {

// Its unknowns are the real parts and then the imaginary ones.
expr::Model in_real_and_imaginary_parts(const WrittenSystem& expansion, std::uint32_t n) {
  using Parts = std::pair<expr::Expr, expr::Expr>;
  const auto names = static_cast<std::uint32_t>(expansion.variables.size());
  expr::Meter meter;
  expr::GraphBuilder g(meter);
  expr::Lifter lift(g, expansion);
  std::vector<expr::Expr> outputs;
  for (const Polynomial& p : expansion.equations) {
    Parts sum;
    for (const auto& [monomial, coefficient] : coefficients_in(p, n)) {
      Parts z{g.number(1), {}};
      for (const auto& [j, exponent] : monomial) {
        const expr::Expr u = g.variable(j), v = g.variable(names + j);
        for (std::uint32_t k = 0; k < exponent; ++k) {
          z = {g.subtract(g.multiply(z.first, u), g.multiply(z.second, v)),
               g.add(g.multiply(z.first, v), g.multiply(z.second, u))};
        }
      }
      const expr::Expr factor = lift(coefficient);
      sum = {g.add(sum.first, g.multiply(factor, z.first)),
             g.add(sum.second, g.multiply(factor, z.second))};
    }
    outputs.insert(outputs.end(), {sum.first, sum.second});
  }
  expr::Model model{std::vector<std::string>(std::size_t{2} * n),
                    std::vector<std::string>(names - n),
                    g.graph_of(outputs),
                    {},
                    {}};
  model.tolerances = model.parameters.size();
  std::vector<std::uint32_t> numbers(names + n);
  std::iota(numbers.begin(), numbers.end(), 0);
  std::rotate(numbers.begin() + n, numbers.begin() + std::ptrdiff_t{2} * n, numbers.end());
  model.graph.renumber(numbers);
  return model;
}

bool hulls_meet(const Box<Float>& a, const Box<Float>& b) {
  return std::ranges::equal(a, b, [](const Interval<Float>& s, const Interval<Float>& t) {
    return s.lower() <= t.upper() && t.lower() <= s.upper();
  });
}

}  // namespace

bool meet_mixed_volume(const VariedSystem& system, std::span<const VariedRoot> real,
                       std::span<const Box<Float>> starts, const Paver& paver, Budget& budget) try {
  const auto n = static_cast<std::uint32_t>(system.unknowns());
  const std::optional<WrittenSystem> expansion = system.as_polynomials();
  if (!expansion) return false;
  std::vector<Polynomial> monomials;
  for (const Polynomial& p : expansion->equations) monomials.push_back(monomials_in(p, n));
  const std::optional<MixedSubdivision> cells =
      mixed_cells(supports_of(monomials, true), 1, budget);
  if (!cells || cells->mixed_volume == 0 || cells->mixed_volume != real.size() + 2 * starts.size())
    return false;
  std::vector<Box<Float>> hulls;
  const auto is_new = [&](const Box<Float>& hull) {
    const auto meets = [&](const Box<Float>& other) { return hulls_meet(hull, other); };
    if (std::ranges::any_of(hulls, meets)) return false;
    hulls.push_back(hull);
    return true;
  };
  for (const VariedRoot& root : real) {
    Box<Float> hull = root.range().hull();
    hull.resize(std::size_t{2} * n, Interval<Float>(Float()));
    if (!is_new(hull)) return false;
  }
  const VariedSystem parts(in_real_and_imaginary_parts(*expansion, n));
  for (const Box<Float>& start : starts) {
    constexpr int in_doubles = 53;
    std::optional<RootRange> range = RootRange::follow(parts, start, in_doubles, paver, budget);
    if (!range) return false;
    Box<Float> conjugate = range->hull();
    for (std::size_t j = n; j < conjugate.size(); ++j) conjugate[j] = -conjugate[j];
    // A hull that misses its mirror image has no real point.
    if (!is_new(range->hull()) || !is_new(conjugate)) return false;
  }
  return true;
} catch (const expr::PastLimit&) {
  return false;
}

}  // namespace isoroot

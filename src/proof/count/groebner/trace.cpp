#include "proof/count/groebner/trace.hpp"

#include <utility>

#include "proof/count/groebner/limits.hpp"

namespace isoroot::groebner {

std::optional<Trace> Trace::of(const std::vector<Polynomial>& equations, const ModularBasis& first,
                               Budget& budget) {
  RationalBasis given(first.basis.monomials, equations, budget);
  Trace trace{std::move(given.basis), std::move(given.coefficients), {}};
  Basis& basis = trace.basis;
  if (basis.size() != first.equations) return std::nullopt;
  for (std::uint32_t k = 0; k < basis.size(); ++k) {
    if (basis.support(k) != first.basis.support(k)) return std::nullopt;
  }
  std::size_t entries = 0;
  for (const ModularBasis::Step& step : first.steps) {
    entries += trace.matrices.emplace_back(basis.matrix(step.selection, budget)).entries.size();
    give_up_unless(entries * sizeof(Id) < max_bytes);
    for (std::size_t k = 0; k < step.leads.size(); ++k)
      basis.activate(basis.add(first.basis.support(basis.size())), budget);
  }
  return trace;
}

}  // namespace isoroot::groebner

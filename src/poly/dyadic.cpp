#include "poly/dyadic.hpp"

#include <algorithm>
#include <utility>

namespace isoroot {

Float times(const Float& coefficient, std::uint32_t factor) {
  if (factor == 1) return coefficient;
  return {coefficient.mantissa() * factor, coefficient.exponent()};
}

DyadicPolynomial derivative(const DyadicPolynomial& p, std::uint32_t variable) {
  DyadicPolynomial result;
  for (const DyadicTerm& term : p) {
    if (const std::uint32_t exponent = exponent_of(term.monomial, variable); exponent > 0) {
      result.push_back({lowered(term.monomial, variable), times(term.coefficient, exponent)});
    }
  }
  return result;
}

std::uint32_t degree(const DyadicPolynomial& p) {
  std::uint32_t highest = 0;
  for (const DyadicTerm& term : p) highest = std::max(highest, degree(term.monomial));
  return highest;
}

ProgramBuilder::ProgramBuilder(std::uint32_t inputs) { result_.program.inputs = inputs; }

std::uint32_t ProgramBuilder::node(const Monomial& m) {
  if (m.empty()) return result_.program.inputs;
  if (degree(m) == 1) return m[0].variable;
  if (const auto found = known_.find(m); found != known_.end()) return found->second;
  const auto remember = [&](std::uint32_t a, std::uint32_t b) {
    return known_[m] = multiply(a, b);
  };

  // One product is enough where a known monomial lacks one factor, or one whole power.
  for (std::size_t k = 0; k < m.size(); ++k) {
    if (const auto found = known_.find(lowered(m, m[k].variable)); found != known_.end()) {
      return remember(found->second, m[k].variable);
    }
    if (m[k].exponent == 1) continue;
    Monomial rest = m;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(k));
    if (const auto found = known_.find(rest); found != known_.end()) {
      return remember(found->second, node({m[k]}));
    }
  }
  const auto middle = m.begin() + static_cast<std::ptrdiff_t>(m.size() / 2);
  Monomial left(m.begin(), middle);
  Monomial right(middle, m.end());
  if (left.empty()) {
    left = {{m[0].variable, m[0].exponent / 2}};
    right[0].exponent -= left[0].exponent;
  }
  const std::uint32_t first = node(left);
  return remember(first, node(right));
}

std::uint32_t ProgramBuilder::multiply(std::uint32_t a, std::uint32_t b) {
  result_.program.products.push_back({a, b});
  return static_cast<std::uint32_t>(result_.program.nodes() - 1);
}

void ProgramBuilder::add_summand(Float coefficient, std::uint32_t node) {
  result_.program.summands.push_back(node);
  result_.coefficients.push_back(std::move(coefficient));
}

void ProgramBuilder::end_output() {
  result_.program.starts.push_back(static_cast<std::uint32_t>(result_.program.summands.size()));
}

void ProgramBuilder::add_output(const DyadicPolynomial& p) {
  // Low degrees first, so that higher monomials can build on them.
  for (auto term = p.rbegin(); term != p.rend(); ++term) {
    add_summand(term->coefficient, node(term->monomial));
  }
  end_output();
}

ExactProgram values_and_jacobian(const DyadicSystem& f, std::uint32_t unknowns) {
  ProgramBuilder builder(unknowns);
  for (const DyadicPolynomial& p : f) builder.add_output(p);
  for (const DyadicPolynomial& p : f) {
    for (std::uint32_t j = 0; j < unknowns; ++j) builder.add_output(derivative(p, j));
  }
  return builder.finish();
}

}  // namespace isoroot

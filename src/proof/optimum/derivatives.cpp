#include "proof/optimum/derivatives.hpp"

#include <algorithm>
#include <utility>

#include "proof/optimum/step_calculus.hpp"

namespace isoroot::optimize {
namespace {

// As measured: of a product and a sum of intervals, and of a call.
constexpr Work work_of_interval_term = 12, work_of_interval_call = 60;

// Whether it is a power of max(a, 0), as the tape has them for u |u|^q. If that maximum is smooth
// and 0 on a box, a is negative, and so the power is 0 all around the box.
bool is_power_of_positive_part(const Tape& tape, const Tape::Step& step) {
  const Tape::Step& base = tape.steps[step.left];
  const auto is_zero = [&](std::uint32_t k) {
    return tape.steps[k].is_fixed && tape.steps[k].value == just(0);
  };
  return step.calls(Function::power) && base.kind == Tape::Kind::maximum &&
         (is_zero(base.left) || is_zero(base.right));
}

}  // namespace

Derivatives::Derivatives(const NonlinearProgram& program)
    : program_(program),
      values_(program.tape.steps.size()),
      gradients_(program.supports.size(), just(1)),
      sums_(program.unknowns()),
      adjoints_(values_.size()),
      slopes_(values_.size()),
      work_of_values_(work_of_interval_term * (program.tape.terms.size() + values_.size())) {
  work_of_values_ += work_of_interval_call * std::ranges::count(program.shapes, Shape::unary);
}

expr::Domain Derivatives::evaluate(std::span<const Ends> box) {
  std::copy_n(box.begin(), program_.unknowns(), values_.begin());
  return evaluate_steps();
}

expr::Domain Derivatives::evaluate_at(std::span<const double> point) {
  for (std::size_t j = 0; j < program_.unknowns(); ++j) {
    if (!std::isfinite(point[j])) return expr::Domain::in_part;
    values_[j] = just(point[j]);
  }
  return evaluate_steps();
}

expr::Domain Derivatives::evaluate_steps() {
  work_ += work_of_values_;
  expr::Domain domain = expr::Domain::smooth;
  for (std::uint32_t k = program_.tape.unknowns; k < values_.size(); ++k) {
    values_[k] = step_value(program_, k, values_.data());
    const Tape::Step& step = program_.tape.steps[k];
    if (step.kind <= Tape::Kind::power) continue;
    if (values_[step.left] == just(0) && is_power_of_positive_part(program_.tape, step)) continue;
    const Ends v = values_[step.is_binary() ? step.right : step.left];
    domain = std::min(domain, step_domain(step, values_[step.left], v, values_[k]));
  }
  return domain;
}

void Derivatives::add_gradient(std::uint32_t k, Ends factor, std::span<Ends> sum) const {
  const Ends* entry = gradient(k).data();
  for (const std::uint32_t j : program_.support(k)) sum[j] += *entry++ * factor;
}

void Derivatives::differentiate() {
  work_ += work_of_values_;
  has_hessian_of_objective_ = false;
  std::ranges::fill(sums_, just(0));
  const auto add = [&](std::uint32_t operand, Ends factor) {
    add_gradient(operand, factor, sums_);
    work_ += work_of_interval_term * program_.support(operand).size();
  };
  for (std::uint32_t k = program_.tape.unknowns; k < values_.size(); ++k) {
    const Tape::Step& step = program_.tape.steps[k];
    const Shape shape = program_.shapes[k];
    if (shape == Shape::linear) {
      program_.for_each_term(k, add);
    } else if (shape == Shape::unary) {
      add(step.left, slopes_[k][0] = UnaryStep(program_, k).slope(values_[step.left], values_[k]));
    } else if (shape != Shape::fixed) {
      slopes_[k] =
          binary_slopes(program_.tape, k, values_[step.left], values_[step.right], values_[k]);
      add(step.left, slopes_[k][0]);
      add(step.right, slopes_[k][1]);
    }
    Ends* entry = gradients_.data() + program_.support_starts[k];
    for (const std::uint32_t j : program_.support(k)) *entry++ = std::exchange(sums_[j], just(0));
  }
}

// These two add to the lower triangle.
void Derivatives::add_square(std::uint32_t k, Ends factor) {
  if (factor == just(0)) return;
  const std::span<const std::uint32_t> support = program_.support(k);
  const std::span<const Ends> g = gradient(k);
  for (std::size_t a = 0; a < support.size(); ++a) {
    Ends* const row = &hessian_[support[a] * program_.unknowns()];
    const Ends scaled = g[a] * factor;
    for (std::size_t b = 0; b < a; ++b) row[support[b]] += g[b] * scaled;
    row[support[a]] += squared(g[a]) * factor;
  }
  work_ += work_of_interval_term * support.size() * (support.size() + 4) / 2;
}

void Derivatives::add_product(std::uint32_t a, std::uint32_t b, Ends factor) {
  if (factor == just(0)) return;
  const Ends* first = gradient(a).data();
  for (const std::uint32_t i : program_.support(a)) {
    const Ends scaled = *first++ * factor;
    const Ends* second = gradient(b).data();
    for (const std::uint32_t j : program_.support(b)) {
      const Ends term = *second++ * scaled;
      hessian_[std::max(i, j) * program_.unknowns() + std::min(i, j)] +=
          i == j ? term + term : term;
    }
  }
  work_ += work_of_interval_term * program_.support(a).size() * (program_.support(b).size() + 1);
}

const std::vector<Ends>& Derivatives::hessian(std::span<const Ends> multipliers) {
  const std::size_t n = program_.unknowns();
  if (std::exchange(has_hessian_of_objective_, multipliers.empty()) && multipliers.empty())
    return hessian_;
  hessian_.assign(n * n, just(0));
  work_ += work_of_values_ + n * n;
  std::ranges::fill(adjoints_, just(0));
  adjoints_[program_.objective] = just(1);
  for (std::size_t i = 0; i < multipliers.size(); ++i) {
    const Constraint& g = program_.constraints[i];
    adjoints_[g.step] += -(multipliers[i] * g.factor);
  }
  for (auto k = static_cast<std::uint32_t>(values_.size()); k-- > n;) {
    const Tape::Step& step = program_.tape.steps[k];
    const Shape shape = program_.shapes[k];
    const Ends adjoint = adjoints_[k];
    if (adjoint == just(0) || shape == Shape::fixed) continue;
    const auto pass = [&](std::uint32_t to, Ends slope) { adjoints_[to] += adjoint * slope; };
    if (shape == Shape::linear) {
      program_.for_each_term(k, pass);
      continue;
    }
    const Ends u = values_[step.left];
    pass(step.left, slopes_[k][0]);
    if (shape == Shape::unary) {
      add_square(step.left, adjoint * UnaryStep(program_, k).bend(u, values_[k], slopes_[k][0]));
      continue;
    }
    pass(step.right, slopes_[k][1]);
    const std::array<Ends, 3> bends =
        binary_bends(program_.tape, k, u, values_[step.right], values_[k], slopes_[k]);
    add_square(step.left, bends[0] * adjoint);
    add_product(step.left, step.right, bends[1] * adjoint);
    add_square(step.right, bends[2] * adjoint);
  }
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < i; ++j) hessian_[j * n + i] = hessian_[i * n + j];
  }
  return hessian_;
}

}  // namespace isoroot::optimize

#include "proof/exact/number_ring.hpp"

namespace isoroot::algebraic {
namespace {

// The least integers for which scale * a + factor * t^shift * b loses the leading term of a.
struct Cancellation {
  Integer scale, factor;
  std::size_t shift;

  Cancellation(const Coefficients& a, const Coefficients& b, Budget& budget)
      : shift(a.size() - b.size()) {
    const Integer common = groebner::common_divisor(a.back(), b.back(), budget);
    scale = groebner::divide(b.back(), common, budget).quotient;
    factor = -groebner::divide(a.back(), common, budget).quotient;
  }
  void apply(Coefficients& a, const Coefficients& b, Budget& budget) const {
    if (scale != 1) a = multiple(scale, a, budget);
    add_multiple(a, factor, b, budget, shift);
  }
};

}  // namespace

// Fujiwara: no root is beyond twice the greatest |q_(d-k) / q_d|^(1/k).
NumberRing::NumberRing(Coefficients q, Budget& budget) : q_(std::move(q)), budget_(budget) {
  std::int64_t greatest = PowerSum::of_zero;
  for (std::int64_t k = 1; k < std::ssize(q_); ++k) {
    const Integer& c = q_[q_.size() - 1 - k];
    if (c.is_zero()) continue;
    const std::int64_t bits = bit_length(c) - bit_length(q_.back()) + 1;
    greatest = std::max(greatest, bits > 0 ? (bits + k - 1) / k : bits / k);  // Rounded up.
  }
  if (greatest != PowerSum::of_zero) root_size_ = greatest + 1;
}

NumberRing::Element NumberRing::make(Coefficients numerator, Integer denominator) const {
  charge(budget_, 100);
  while (numerator.size() >= q_.size()) {
    const Cancellation step(numerator, q_, budget_);
    step.apply(numerator, q_, budget_);
    denominator = groebner::times(denominator, step.scale, budget_);
  }
  Coefficients below{std::move(denominator)};
  remove_content(below, numerator, budget_);
  return {std::move(numerator), std::move(below[0])};
}

NumberRing::Element NumberRing::multiply_add(const Element& a, const Element& b,
                                             const Element& c) const {
  Coefficients sum = product(a.numerator, b.numerator, budget_);
  Integer below = groebner::times(a.denominator, b.denominator, budget_);
  if (!c.numerator.empty()) {
    const Integer common = groebner::common_divisor(below, c.denominator, budget_);
    const Integer scale = groebner::divide(c.denominator, common, budget_).quotient;
    if (scale != 1) sum = multiple(scale, sum, budget_);
    add_multiple(sum, groebner::divide(below, common, budget_).quotient, c.numerator, budget_);
    below = groebner::times(below, scale, budget_);
  }
  return make(std::move(sum), std::move(below));
}

// Euclid's algorithm. Modulo q, each remainder is its cofactor times a.
NumberRing::Element NumberRing::inverse(const Element& a) const {
  give_up_unless(!a.numerator.empty());
  Coefficients older = q_;
  Coefficients newer = a.numerator;
  Coefficients older_cofactor;
  Coefficients newer_cofactor{a.denominator};
  for (; newer.size() > 1; older.swap(newer), older_cofactor.swap(newer_cofactor)) {
    while (older.size() >= newer.size()) {
      const Cancellation step(older, newer, budget_);
      step.apply(older, newer, budget_);
      step.apply(older_cofactor, newer_cofactor, budget_);
    }
    remove_content(older, older_cofactor, budget_);
  }
  if (!newer.empty()) return make(std::move(newer_cofactor), newer[0]);
  remove_content(older, newer, budget_);
  throw Split(older, exact_quotient(q_, older, budget_).value());
}

std::int64_t NumberRing::size(const Element& a) const {
  PowerSum sum;
  for (std::int64_t k = 0; k < std::ssize(a.numerator); ++k) {
    if (!a.numerator[k].is_zero()) sum.add(bit_length(a.numerator[k]) + k * root_size_);
  }
  return sum.exponent() + 1 - bit_length(a.denominator);
}

}  // namespace isoroot::algebraic

#include "number/long_integers.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "number/backend.hpp"

namespace isoroot {
namespace backend {
namespace {

template <class Number>
void finish(Number& a, bool negative) {
  a.normalize();
  a.sign(negative);  // Boost leaves 0 without a sign.
}

template <class Number>
void multiply_sizes(Number& product, const Number& a, const Number& b) {
  const bool swap = a.size() < b.size();
  limbs::multiply(resized(product, a.size() + b.size()), limbs_of(swap ? b : a),
                  limbs_of(swap ? a : b));
}

template <class Number>
void multiply_signed(Number& product, const Number& a, const Number& b) {
  const bool negative = a.sign() != b.sign();
  if (a.size() == 1 && b.size() == 1) {
    product = TwoLimbs{*a.limbs()} * *b.limbs();
  } else if (&product == &a && b.size() == 1) {
    eval_multiply(product, *b.limbs());
  } else if (&product == &a || &product == &b) {
    Number apart;
    multiply_sizes(apart, a, b);
    product.swap(apart);
  } else {
    multiply_sizes(product, a, b);
  }
  finish(product, negative);
}

template <class Number>
void divide_signed(const Number& a, const Number& b, Number& quotient, Number& remainder) {
  if (eval_is_zero(b)) throw std::overflow_error("Division by zero.");
  Number q, r;
  if (a.size() < b.size()) {
    r = a;
  } else if (a.size() == 1) {
    q = *a.limbs() / *b.limbs();
    r = *a.limbs() % *b.limbs();
  } else {
    limbs::divide(resized(q, a.size() - b.size() + 1), resized(r, b.size()), limbs_of(a),
                  limbs_of(b));
  }
  finish(q, a.sign() != b.sign());
  finish(r, a.sign());
  quotient.swap(q);
  remainder.swap(r);
}

}  // namespace

[[gnu::flatten]] void eval_multiply(Compact& product, const Compact& a, const Compact& b) {
  multiply_signed(product, a, b);
}

[[gnu::flatten]] void eval_multiply(Roomy& product, const Roomy& a, const Roomy& b) {
  multiply_signed(product, a, b);
}

void eval_qr(const Compact& a, const Compact& b, Compact& quotient, Compact& remainder) {
  divide_signed(a, b, quotient, remainder);
}

void eval_qr(const Roomy& a, const Roomy& b, Roomy& quotient, Roomy& remainder) {
  divide_signed(a, b, quotient, remainder);
}

void eval_divide(Compact& quotient, const Compact& a, const Compact& b) {
  Compact remainder;
  divide_signed(a, b, quotient, remainder);
}

void eval_modulus(Compact& remainder, const Compact& a, const Compact& b) {
  Compact quotient;
  divide_signed(a, b, quotient, remainder);
}

void eval_gcd(Compact& divisor, const Compact& a, const Compact& b) {
  Compact result;
  if (a.size() == 1 && b.size() == 1) {
    result = std::gcd(*a.limbs(), *b.limbs());
  } else if (eval_is_zero(a) || eval_is_zero(b)) {
    result = eval_is_zero(a) ? b : a;
  } else {
    limbs::gcd(resized(result, std::min(a.size(), b.size())), limbs_of(a), limbs_of(b));
  }
  finish(result, false);
  divisor.swap(result);
}

}  // namespace backend

Division long_division(const Integer& a, const Integer& b) {
  Division result;
  divide_qr(inner(a), inner(b), inner(result.quotient), inner(result.remainder));
  return result;
}

Integer common_divisor(const Integer& a, const Integer& b) { return gcd(a, b); }

}  // namespace isoroot

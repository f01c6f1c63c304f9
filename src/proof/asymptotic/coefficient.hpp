// The coefficients of expansions: real numbers that are enclosed, and known exactly where that is
// cheap.
//
// An exact number is a sum of rationals times products of rational powers of positive constants,
// such as pi, 2, exp(1) and log(3). Equal forms are equal numbers, so what cancels is exactly 0.
// Equal numbers may have different forms; then their difference is only known to be small.
#pragma once

#include <compare>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "expr/function.hpp"
#include "proof/asymptotic/range.hpp"

namespace isoroot::asymptotic {

/// A sum of keys with rational factors, or a product of keys with rational exponents. None is 0.
template <class Key>
using Combination = std::map<Key, Rational>;

template <class Key>
void add_to(Combination<Key>& sum, const Key& key, const Rational& q) {
  const auto place = sum.try_emplace(key).first;
  if ((place->second += q).is_zero()) sum.erase(place);
}
template <class Key>
void add_multiple(Combination<Key>& sum, const Combination<Key>& other, const Rational& factor) {
  for (const auto& [key, q] : other) add_to(sum, key, q * factor);
}

/// A positive constant. Those with equal names are equal.
struct Constant {
  struct Definition;
  std::shared_ptr<const Definition> is;

  std::strong_ordering operator<=>(const Constant& b) const;
  bool operator==(const Constant& b) const { return std::is_eq(*this <=> b); }
};
using Product = Combination<Constant>;
using Exact = Combination<Product>;

/// Its operations throw OutOfWork where an end would not be moderate.
class Coefficient {
 public:
  Coefficient() : exact_(Exact()) {}
  // NOLINTBEGIN(google-explicit-constructor): each of these is a number.
  Coefficient(int n) : Coefficient(Rational(n)) {}
  Coefficient(const Rational& q);
  /// Some member of a finite range.
  Coefficient(const Range& range);
  // NOLINTEND(google-explicit-constructor)
  explicit Coefficient(Exact exact);
  [[nodiscard]] static Coefficient pi();

  [[nodiscard]] const Range& range() const { return range_; }
  [[nodiscard]] const std::optional<Exact>& exact() const { return exact_; }
  [[nodiscard]] bool is_zero() const { return range_.lower() == 0.0 && range_.upper() == 0.0; }
  /// 0 if it is not known.
  [[nodiscard]] int sign() const { return holds_zero(range_) ? 0 : range_.lower().sign(); }

  Coefficient operator-() const;

 private:
  std::optional<Exact> exact_;
  Range range_{Float()};
};

Coefficient operator+(const Coefficient& a, const Coefficient& b);
Coefficient operator*(const Coefficient& a, const Coefficient& b);
inline Coefficient operator-(const Coefficient& a, const Coefficient& b) { return a + -b; }

/// Empty unless f is smooth at all of c's range, and can be enclosed there. A power may have any
/// exponent.
[[nodiscard]] std::optional<Coefficient> value_at(Function f, const Rational& exponent,
                                                  const Coefficient& c);
/// For a c whose sign is known.
[[nodiscard]] Coefficient inverse_of(const Coefficient& c);

}  // namespace isoroot::asymptotic

// The arithmetic of polynomials. A Polynomial is what a Sum comes to, sorted and in lowest terms.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "expr/fraction.hpp"
#include "expr/limits.hpp"
#include "poly/polynomial.hpp"

namespace isoroot::expr {

/// The variables of a Sum are the unknowns, then the calls of a CallTable, and last the imaginary
/// unit, which only the reader has.
inline constexpr std::uint32_t first_call_symbol = max_unknowns;
inline constexpr std::uint32_t imaginary_unit = first_call_symbol + max_calls;
[[nodiscard]] constexpr bool is_call(std::uint32_t symbol) {
  return symbol >= first_call_symbol && symbol < imaginary_unit;
}

/// A polynomial with its terms in no order, so that adding one takes constant time. Operations
/// that take a Meter count against it, and throw PastLimit without a place past a limit; the
/// Sum then has no useful value. An operand passed as an rvalue is used up.
class Sum {
 public:
  struct Factor {
    std::shared_ptr<const Sum> base;  ///< It has several terms.
    std::int64_t exponent;
  };

  Sum() = default;
  Sum(Monomial monomial, Fraction coefficient, Meter& meter);
  Sum(const Polynomial& p, Meter& meter);

  [[nodiscard]] Sum copy(Meter& meter) const;

  void add(Sum&& other, Meter& meter);
  void negate(Meter& meter);
  void multiply(Sum&& other, Meter& meter);
  /// For another sum of size 1.
  void multiply_by_term(const Sum& term, Meter& meter);
  /// Throws if q is 0.
  void divide(const Rational& q, Meter& meter);
  /// For exponent >= 0.
  void raise(std::int64_t exponent, Meter& meter);
  /// Gives the storage back, for a sum that is only read until it ends.
  void uncount(Meter& meter) const { meter.hold(-std::ssize(entries_), -bytes_); }
  /// Leaves 0, and gives the storage back.
  void clear(Meter& meter);

  /// Its terms, some of which may be 0.
  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  /// Empty unless this is a constant.
  [[nodiscard]] std::optional<Rational> rational_value(Meter& meter) const;
  /// Those that occur with a coefficient other than 0.
  [[nodiscard]] std::set<std::uint32_t> variables(Meter& meter) const;
  /// The work that `to_polynomial` takes to reduce the fractions.
  [[nodiscard]] std::int64_t reducing_work() const;
  [[nodiscard]] Polynomial to_polynomial() &&;
  /// The same, metered. Leaves what `clear` does.
  [[nodiscard]] Polynomial take_polynomial(Meter& meter);

  /// Unless there are none, this was formed as their product with a single term.
  [[nodiscard]] const std::vector<Factor>& factors() const { return factors_; }

 private:
  struct Entry {
    Monomial monomial;
    Fraction coefficient;
    [[nodiscard]] std::int64_t bytes() const;
  };

  /// Adds a term, and gives the index of its entry.
  std::size_t insert(Monomial&& monomial, Fraction&& coefficient, Meter& meter);
  /// The index of the entry with this monomial; or the next free index, now reserved for it.
  std::size_t slot_for(const Monomial& monomial, Meter& meter);
  void grow(std::int64_t terms, std::int64_t bytes, Meter& meter);
  /// Each of these three leaves what `clear` does.
  std::vector<Entry> take_entries(Meter& meter);
  /// Those that were noted, or else this as the only one. None if it is too large to keep.
  std::vector<Factor> take_factors(Meter& meter);
  /// For a cleared sum: moves the terms of `other` here.
  void adopt_terms(Sum&& other);
  void drop_zeros(Meter& meter);
  void multiply_by_entry(const Entry& factor, Meter& meter);
  void raise_by_recurrence(std::int64_t exponent, Meter& meter);
  [[nodiscard]] std::int64_t highest_degree() const;

  std::vector<Entry> entries_;        // Distinct monomials; a coefficient may be 0.
  std::vector<std::uint32_t> table_;  // Empty, or a hash table of 1 + the index of each entry.
  std::int64_t bytes_ = 0;
  std::vector<Factor> factors_;
};

}  // namespace isoroot::expr

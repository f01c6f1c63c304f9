// Polynomials while they are being expanded, within the limits.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "expr/fraction.hpp"
#include "expr/limits.hpp"
#include "poly/polynomial.hpp"
#include "read/lex/text.hpp"

namespace isoroot::read {

/// The variables of a Sum are the unknowns, then the calls of a CallTable, and last the imaginary
/// unit, until `make_real` removes it.
inline constexpr std::uint32_t first_call_symbol = max_unknowns;
inline constexpr std::uint32_t imaginary_unit = first_call_symbol + max_calls;
[[nodiscard]] constexpr bool is_call(std::uint32_t symbol) {
  return symbol >= first_call_symbol && symbol < imaginary_unit;
}

/// A call, and the first place in the text at which a sum was written with it.
struct Mention {
  std::uint32_t symbol;
  std::uint32_t at;
};

/// A polynomial with its terms in no order, so that adding one takes constant time. Operations
/// that take a Meter count against it, and throw an InputError without a place past a limit; the
/// Sum then has no useful value. An operand passed as an rvalue is used up.
///
/// It mentions every call that its operands mentioned, even one that cancels, since a root must lie
/// in the domain of each.
class Sum {
 public:
  struct Factor {
    std::shared_ptr<const Sum> base;  ///< It has several terms.
    std::int64_t exponent;
  };

  Sum() = default;
  Sum(Monomial monomial, Fraction coefficient, Meter& meter);
  /// It mentions nothing, so it must join a sum that mentions the calls in p.
  Sum(const Polynomial& p, Meter& meter);
  [[nodiscard]] static Sum call(std::uint32_t symbol, std::size_t at, Meter& meter);

  [[nodiscard]] Sum copy(Meter& meter) const;
  /// Counts this against a meter that has not seen it.
  void count_against(Meter& meter) const;

  void add(Sum&& other, Meter& meter);
  void subtract(Sum&& other, Meter& meter);
  void negate(Meter& meter);
  void multiply(Sum&& other, Meter& meter);
  /// `other` must be a constant. Throws if it is 0.
  void divide(Sum&& other, Meter& meter);
  /// For exponent >= 0.
  void raise(std::int64_t exponent, Meter& meter);
  /// Leaves 0, which mentions what this did.
  void clear(Meter& meter);
  /// These two take a call for a variable like any other.
  void differentiate(std::uint32_t variable, Meter& meter);
  /// Puts each value in the place of its variable, all at once.
  void substitute(const std::map<std::uint32_t, Sum>& values, Meter& meter);
  /// Replaces each variable k by variable `numbers[k]`; no two may become one.
  void renumber(std::span<const std::uint32_t> numbers, Meter& meter);
  /// Replaces the square of the imaginary unit by -1, and tells whether the result is real.
  [[nodiscard]] bool make_real(Meter& meter);

  [[nodiscard]] bool is_constant(Meter& meter);
  /// Empty unless this is a whole number. Capped at 10^9 in size.
  [[nodiscard]] std::optional<std::int64_t> whole_value(Meter& meter);
  /// Empty unless this is a constant.
  [[nodiscard]] std::optional<Rational> rational_value(Meter& meter);
  /// Those that occur with a coefficient other than 0.
  [[nodiscard]] std::set<std::uint32_t> variables(Meter& meter) const;
  /// The work that `to_polynomial` takes to reduce the fractions.
  [[nodiscard]] std::int64_t reducing_work() const;
  [[nodiscard]] Polynomial to_polynomial() &&;
  /// The same, metered. Leaves what `clear` does.
  [[nodiscard]] Polynomial take_polynomial(Meter& meter);

  /// By rising symbol.
  [[nodiscard]] const std::vector<Mention>& mentions() const { return mentions_; }
  [[nodiscard]] std::vector<Mention> take_mentions() { return std::exchange(mentions_, {}); }
  void mention(Mention added, Meter& meter);
  /// Mentions all that `other` does.
  void inherit(const Sum& other, Meter& meter) {
    for (const Mention& added : other.mentions_) mention(added, meter);
  }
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
  /// For a constant: gives its value.
  [[nodiscard]] Fraction take_constant(Meter& meter);
  /// For a cleared sum: moves the terms of `other` here.
  void adopt_terms(Sum&& other);
  void drop_zeros(Meter& meter);
  void multiply_by_term(const Entry& factor, Meter& meter);
  void raise_by_recurrence(std::int64_t exponent, Meter& meter);
  [[nodiscard]] std::int64_t highest_degree() const;

  std::vector<Entry> entries_;        // Distinct monomials; a coefficient may be 0.
  std::vector<std::uint32_t> table_;  // Empty, or a hash table of 1 + the index of each entry.
  std::int64_t bytes_ = 0;
  std::vector<Mention> mentions_;
  std::vector<Factor> factors_;
};

}  // namespace isoroot::read

// Polynomials while they are being expanded, within the limits.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <vector>

#include "poly/polynomial.hpp"
#include "read/fraction.hpp"
#include "read/limits.hpp"

namespace isoroot::read {

/// The variable that stands for the imaginary unit until `make_real` removes it.
inline constexpr std::uint32_t imaginary_unit = max_unknowns;

/// A polynomial with its terms in no order, so that adding one takes constant time. Operations
/// that take a Meter count against it, and throw an InputError without a place past a limit; the
/// Sum then has no useful value. An operand passed as an rvalue is used up.
class Sum {
 public:
  Sum() = default;
  Sum(Monomial monomial, Fraction coefficient, Meter& meter);

  [[nodiscard]] Sum copy(Meter& meter) const;
  /// Counts this against a meter that has not seen it.
  void count_against(Meter& meter) const;

  void add(Sum&& other, Meter& meter);
  void subtract(Sum&& other, Meter& meter);
  void negate(Meter& meter);
  void multiply(Sum&& other, Meter& meter);
  /// Throws unless `other` is a constant other than 0.
  void divide(Sum&& other, Meter& meter);
  /// Throws unless `other` is a whole number, and not negative unless this is a constant.
  void raise(Sum&& other, Meter& meter);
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
  /// Those that occur with a coefficient other than 0.
  [[nodiscard]] std::set<std::uint32_t> variables(Meter& meter) const;
  /// The work that `to_polynomial` takes to reduce the fractions.
  [[nodiscard]] std::int64_t reducing_work() const;
  [[nodiscard]] Polynomial to_polynomial() &&;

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
  void clear(Meter& meter);
  /// For a constant: gives its value, and leaves 0.
  [[nodiscard]] Fraction take_constant(Meter& meter);
  void drop_zeros(Meter& meter);
  void multiply_by_term(const Entry& factor, Meter& meter);
  void raise_by_recurrence(std::int64_t exponent, Meter& meter);
  [[nodiscard]] std::int64_t highest_degree() const;

  std::vector<Entry> entries_;        // Distinct monomials; a coefficient may be 0.
  std::vector<std::uint32_t> table_;  // Empty, or a hash table of 1 + the index of each entry.
  std::int64_t bytes_ = 0;
};

}  // namespace isoroot::read

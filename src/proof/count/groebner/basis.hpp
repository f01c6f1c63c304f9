// What the modular and the rational computation share: all that does not depend on coefficients.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/budget.hpp"
#include "proof/count/groebner/monomials.hpp"

namespace isoroot::groebner {

/// A monomial times a polynomial of a Basis.
struct Multiple {
  std::uint32_t polynomial;
  Id factor;
  friend auto operator<=>(const Multiple&, const Multiple&) = default;
};

/// The multiples that start a matrix.
struct Selection {
  std::vector<Multiple> rows;      ///< To be reduced.
  std::vector<Multiple> reducers;  ///< Preferred for their leading monomials, which are distinct.
};

/// The pattern of a matrix whose rows are multiples. A row has its polynomial's coefficients.
struct Matrix {
  struct Row {
    std::uint32_t polynomial = 0, first = 0, size = 0;
  };
  std::vector<Id> monomials;  ///< One for each column, the greatest first.
  std::vector<Row> reducers;  ///< For each column, a row that starts there, or one of size 0.
  std::vector<Row> rows;      ///< Those of the Selection, in its order.
  std::vector<std::uint32_t> entries;

  /// The columns of a row's terms, rising.
  [[nodiscard]] std::span<const std::uint32_t> columns(const Row& row) const {
    return std::span(entries).subspan(row.first, row.size);
  }
};

/// Non-zero coefficients by rising column.
template <class Coefficient>
struct SparseRow {
  std::vector<std::uint32_t> columns;
  std::vector<Coefficient> coefficients;
};

/// The monomials of a growing list of polynomials: the equations, then the basis found so far.
class Basis {
 public:
  explicit Basis(Monomials table) : monomials(std::move(table)) {}

  /// Lists a non-zero polynomial, given its monomials with the greatest first; returns its index.
  std::uint32_t add(std::vector<Id> support);
  /// The same for a row of a matrix.
  std::uint32_t add(const Matrix& matrix, std::vector<std::uint32_t> columns);
  /// Makes a polynomial active, in place of those whose leading monomials its own divides.
  void activate(std::uint32_t polynomial, Budget& budget);

  [[nodiscard]] std::size_t size() const { return supports_.size(); }
  [[nodiscard]] Id lead(std::uint32_t polynomial) const { return supports_[polynomial].front(); }
  [[nodiscard]] const std::vector<Id>& support(std::uint32_t polynomial) const {
    return supports_[polynomial];
  }
  [[nodiscard]] const std::vector<std::uint32_t>& active() const { return active_; }
  /// The leading monomials of the active polynomials.
  [[nodiscard]] const std::vector<Id>& leads() const { return leads_; }

  /// The symbolic preprocessing of Faugere's F4: the selected rows, and a reducer for each column
  /// that an active leading monomial divides.
  [[nodiscard]] Matrix matrix(const Selection& selection, Budget& budget);

  Monomials monomials;

 private:
  std::vector<std::vector<Id>> supports_;
  std::vector<std::uint32_t> active_;
  std::vector<Id> leads_;
  std::size_t terms_ = 0;
  std::vector<std::uint32_t> place_;  // By monomial; all 0 between calls of `matrix`.
};

/// Whether finitely many monomials are standard, that is, divisible by none of `leads`.
[[nodiscard]] bool finitely_many_standard(const Monomials& monomials, std::span<const Id> leads,
                                          Budget& budget);

/// From all standard monomials of one degree, all those of the next.
[[nodiscard]] std::vector<Id> next_standard(std::span<const Id> last, std::span<const Id> leads,
                                            Monomials& monomials, Budget& budget);

/// The exact number of standard monomials. Gives up if it is infinite, is above 2^62, or takes
/// more than about a second's work to find.
[[nodiscard]] std::uint64_t count_standard(const Monomials& monomials, std::span<const Id> leads,
                                           Budget& budget);

}  // namespace isoroot::groebner

// Where the sizes of a polynomial's terms allow a positive root.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "number/exact.hpp"

namespace isoroot::descartes {

/// Octave e is the closed interval from 2^e to 2^(e + 1).
class Octaves {
 public:
  /// p is given from the constant up. Its last coefficient is not 0.
  explicit Octaves(std::span<const Integer> p);

  /// Descartes' bound on the number of positive roots.
  [[nodiscard]] std::size_t most_roots() const { return variations_; }
  /// The first octave, or the first above `after`, that may hold a root. Those passed over hold
  /// none. Throws OutOfWork when the budget ends.
  [[nodiscard]] std::optional<std::int64_t> next(std::optional<std::int64_t> after,
                                                 Budget& budget) const;
  /// About log2 of the largest term at 2^e.
  [[nodiscard]] std::int64_t largest_term(std::int64_t e) const { return leader(e).size_at(e); }

 private:
  /// Its coefficient's size is from head to head + 1, times 2^(bits - head_bits).
  struct Term {
    std::int64_t degree, bits;
    std::uint64_t head;
    int sign;
    [[nodiscard]] std::int64_t size_at(std::int64_t e) const { return bits + degree * e; }
  };
  static constexpr std::int64_t head_bits = 32;

  [[nodiscard]] const Term& leader(std::int64_t e) const;
  [[nodiscard]] bool outweighs(const Term& term, std::int64_t e) const;
  [[nodiscard]] std::optional<std::int64_t> first_open(std::int64_t from, std::int64_t to,
                                                       Budget& budget) const;

  std::vector<Term> terms_;
  std::size_t variations_ = 0;
  std::int64_t bound_ = 0;  // Every root's size is between 2^-bound_ and 2^bound_.
};

}  // namespace isoroot::descartes

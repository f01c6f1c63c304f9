// The S-polynomials that remain to be reduced.
#pragma once

#include <cstdint>
#include <vector>

#include "base/budget.hpp"
#include "proof/count/groebner/basis.hpp"

namespace isoroot::groebner {

/// Critical pairs, thinned by the criteria of Gebauer and Moeller. An equation waits here too,
/// until its degree comes up. When nothing is left, the active polynomials are a Groebner basis.
class Pairs {
 public:
  void add_equation(const Basis& basis, std::uint32_t equation);
  /// To be called just before `polynomial` becomes active. No active leading monomial may divide
  /// its own.
  void update(Basis& basis, std::uint32_t polynomial, Budget& budget);
  [[nodiscard]] bool empty() const { return pairs_.empty(); }
  /// Removes everything of the lowest degree.
  [[nodiscard]] Selection take_lowest(Basis& basis, Budget& budget);

 private:
  struct Pair {
    Id lcm;
    std::uint32_t older, newer;  // Equal for an equation.
  };
  std::vector<Pair> pairs_;
};

}  // namespace isoroot::groebner

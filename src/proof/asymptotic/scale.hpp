// Expansions in a scale of positive functions, with bounds that hold on a whole set of points.
//
// A Scale speaks of some set P of points. Its basis is a list of positive functions on P. Each is
//   - one of a chain t, log t, log log t, of which it is only known that t >= T >= 4; or
//   - exp(g), where g has a known expansion in earlier ones.
// A monomial is a product of rational powers of these. A function f has the expansion sum c_k M_k
// if at each point of P there are members of the c_k with which that sum is f. An exact coefficient
// has one member. No claim rests on the order of the terms.
//
// Theorem. `range` holds all values of a monomial on P.
// Proof. Within a chain, the logarithm q0 log t0 + q1 log t1 + q2 log t2 has the derivative
// q0 + q1/t1 + q2/(t1 t2) by log t0. If that keeps its sign, the value at T is a bound. The
// logarithm of any other monomial has an expansion without its last exponential, so induction
// bounds that, both term by term and with its first monomial taken out.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "base/budget.hpp"
#include "proof/asymptotic/coefficient.hpp"

namespace isoroot::asymptotic {

/// Of a chain: above e, so that log log t is positive, and within what a double holds.
inline constexpr double least_start = 4, greatest_start = 0x1p1000;

/// Monomial{} is 1.
enum class Monomial : std::uint32_t {};

struct Term {
  Monomial monomial;
  Coefficient coefficient;
};
/// The terms that seem greatest come first. Without any, it is exactly 0.
using Expansion = std::vector<Term>;

[[nodiscard]] inline Expansion constant_expansion(const Coefficient& c) {
  return c.is_zero() ? Expansion() : Expansion{{Monomial{}, c}};
}

/// Its operations throw OutOfWork.
class Scale {
 public:
  /// It keeps about order + 1 terms. The budget must outlive it.
  Scale(int order, Budget& budget);

  [[nodiscard]] int order() const { return order_; }
  [[nodiscard]] Budget& budget() const { return budget_; }

  /// A new basis function, of which it is only known that it is at least `start`.
  [[nodiscard]] Monomial unbounded(double start);
  /// For any function with values in that range.
  [[nodiscard]] Expansion any_in(const Range& range);
  /// exp(g), for the function g that has this expansion. Exact terms share their basis functions.
  [[nodiscard]] Monomial exponential(const Expansion& g);
  [[nodiscard]] const Expansion& logarithm(Monomial m);

  /// a * b^q.
  [[nodiscard]] Monomial product(Monomial a, Monomial b, const Rational& q);
  [[nodiscard]] Monomial quotient(Monomial a, Monomial b);
  /// The q with m = t^q, where t is the first basis function.
  [[nodiscard]] std::optional<Rational> degree(Monomial m) const;
  /// Whether it has no chain but the first, even within exponentials.
  [[nodiscard]] bool has_one_chain(const Expansion& a) const;

  [[nodiscard]] Expansion sum(Expansion a, const Expansion& b);
  [[nodiscard]] Expansion product(const Expansion& a, const Expansion& b);

  [[nodiscard]] const Range& range(Monomial m);
  [[nodiscard]] Range range(const Expansion& a);
  /// Of a / m.
  [[nodiscard]] Range range_over(const Expansion& a, Monomial m);
  /// Has a member of each sign that a takes, and 0 if a can be 0.
  [[nodiscard]] Range signs(const Expansion& a);

 private:
  using Powers = Combination<std::uint32_t>;  // Of basis functions.
  struct Basis {
    std::optional<Expansion> log;      // Empty in a chain.
    std::uint32_t level = 0;           // How many logarithms deep in its chain.
    Range least = {}, least_log = {};  // In a chain: its value at T, and the logarithm of that.
    bool has_one_chain = false;
  };
  struct Known {
    Powers powers;
    std::optional<Expansion> log = {};
    std::optional<Range> range = {};
    std::optional<int> trend = {};
  };

  [[nodiscard]] Known& known(Monomial m) { return monomials_[static_cast<std::size_t>(m)]; }
  [[nodiscard]] const Powers& powers(Monomial m) const {
    return monomials_[static_cast<std::size_t>(m)].powers;
  }
  [[nodiscard]] Monomial monomial(const Powers& powers);
  [[nodiscard]] Monomial added(Basis basis);
  [[nodiscard]] Monomial fresh_exponential(const Expansion& g);
  [[nodiscard]] Expansion log_of_basis(std::uint32_t k);
  [[nodiscard]] bool is_in_chains(Monomial m) const;
  /// Of the logarithm of the part of a monomial that is in the chain that starts at `first`.
  [[nodiscard]] Range log_range_in_chain(const Powers& powers, std::uint32_t first) const;
  /// A guess: 1 if it grows, -1 if it falls, 0 if neither.
  [[nodiscard]] int trend(Monomial m);
  void insert(Expansion& a, Term term);
  /// Absorbs the terms beyond the order in the coefficients of earlier ones, where it can.
  [[nodiscard]] Expansion shortened(Expansion a);

  int order_;
  Budget& budget_;
  std::deque<Basis> basis_;
  std::deque<Known> monomials_;
  std::map<Powers, Monomial> numbers_;
  std::map<std::pair<Monomial, Monomial>, Monomial> products_, quotients_;
  std::map<std::pair<Product, Monomial>, Monomial> exponentials_;
};

}  // namespace isoroot::asymptotic

// Bezout's theorem with excess: a bound on the roots that holds for all values of some parameters.
//
// Add a constant c_i to each equation, but for those that are linear and have no parameter. Let
// I(p, c) be the ideal of the homogenised equations in S = Q[x_0, ..., x_n], and J the ideal of
// their coefficients as polynomials in p and c. Let a homogeneous ideal K contain J, and so each
// I(p, c) and some x_0^m.
//
// Multiples of x_0^m tell any r affine roots apart, so r <= dim (K / I(p, c))_d in each high degree
// d. That is dim (S/I)_d - dim (S/K)_d, and the first is at most its value at one sample for all
// (p, c) outside a hypersurface. Let the difference at the sample be at most N.
//
// Now let an instance have N regular roots and some other root. On the space that the linear
// equations leave, its Jacobian is regular almost everywhere. So for some small c there are N + 1
// regular roots. They persist for an open set of (p, c), which no hypersurface contains.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "proof/count/groebner/basis.hpp"
#include "proof/count/supports.hpp"

namespace isoroot {

/// J, and dim (S/I)_d at a sample. That is taken modulo a prime, which can only raise it.
class Residual {
 public:
  /// There is one equation for each unknown, and the further variables are the parameters.
  [[nodiscard]] static std::optional<Residual> of(const std::vector<Polynomial>& family,
                                                  std::uint64_t seed, Budget& budget);
  /// For roots that are proved for `f.at(precision)`.
  [[nodiscard]] static std::optional<Residual> of(const EnclosedSystem& f, int precision,
                                                  std::uint64_t seed, Budget& budget);

  [[nodiscard]] const std::vector<Polynomial>& coefficients() const { return coefficients_; }
  [[nodiscard]] std::size_t unknowns() const { return supports_.size() + 1; }
  [[nodiscard]] std::uint32_t prime() const { return prime_; }

  /// Whether the difference is at most `bound`, if K has these leading monomials. Like the next,
  /// it throws OutOfWork when the budget ends.
  [[nodiscard]] bool is_at_most(std::uint64_t bound, const groebner::Basis& k,
                                Budget& budget) const;
  /// True proves it for the K that J and any further polynomials generate.
  [[nodiscard]] bool is_at_most(std::uint64_t bound, std::vector<Polynomial> further,
                                Budget& budget) const;

 private:
  friend class RootBound;
  explicit Residual() = default;

  CountedSystem system_;
  std::vector<Polynomial> supports_, coefficients_;
  std::uint32_t prime_ = 0;
  std::vector<Integer> hilbert_numerator_;
};

}  // namespace isoroot

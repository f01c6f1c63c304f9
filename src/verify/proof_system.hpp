// The square system that roots are proved for, and enclosures of its values and Jacobian.
#pragma once

#include <cstddef>
#include <mutex>
#include <optional>
#include <vector>

#include "number/interval.hpp"
#include "number/two_doubles.hpp"
#include "poly/dyadic.hpp"
#include "verify/disc.hpp"

namespace isoroot {

/// Immutable; threads may share one.
class ProofSystem {
 public:
  explicit ProofSystem(DyadicSystem f);

  [[nodiscard]] std::size_t size() const { return equations_.size(); }
  [[nodiscard]] const ExactProgram& exact() const { return exact_; }
  /// Empty if a coefficient is too large or too small for a double.
  [[nodiscard]] const std::optional<RoundedSystem<TwoDoubles>>& in_doubles() const {
    return in_doubles_;
  }
  /// Outputs: for each equation, its n * n second derivatives. Built on first use.
  [[nodiscard]] const ExactProgram& hessians() const;

  /// For every point of x, the exact F lies in the result.
  template <class T>
  [[nodiscard]] Box<T> enclose_values(const Box<T>& x) const {
    return enclose(exact_.program, coefficients(T()), x, 0, size());
  }
  /// For every point of x, the exact Jacobian, row by row, lies in the result.
  template <class T>
  [[nodiscard]] Box<T> enclose_jacobian(const Box<T>& x) const {
    return enclose(exact_.program, coefficients(T()), x, size(), size() * size());
  }
  [[nodiscard]] Box<Float> enclose_hessians(const Box<Float>& x) const;

 private:
  template <class I, class Coefficient>
  static std::vector<I> enclose(const Program& program,
                                const std::vector<Coefficient>& coefficients, std::vector<I> nodes,
                                std::size_t first, std::size_t count);
  [[nodiscard]] const Box<double>& coefficients(double /*type*/) const { return enclosed_; }
  [[nodiscard]] const std::vector<Float>& coefficients(const Float& /*type*/) const {
    return exact_.coefficients;
  }

  DyadicSystem equations_;
  ExactProgram exact_;
  Box<double> enclosed_;
  std::optional<RoundedSystem<TwoDoubles>> in_doubles_;
  mutable std::once_flag hessians_built_;
  mutable ExactProgram hessians_;
};

}  // namespace isoroot

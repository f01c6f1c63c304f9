// The polynomials that roots are proved for, and enclosures of their values and Jacobian.
#pragma once

#include <cstddef>
#include <mutex>
#include <optional>
#include <vector>

#include "number/interval.hpp"
#include "number/two_doubles.hpp"
#include "poly/dyadic.hpp"
#include "proof/box/disc.hpp"
#include "proof/box/square_system.hpp"

namespace isoroot {

/// Immutable; threads may share one.
class ProofSystem final : public SquareSystem {
 public:
  explicit ProofSystem(DyadicSystem f);
  /// Stands for every system whose coefficients differ from those of f by at most those of
  /// `errors`, which has the same monomials. Each proof then holds for all of them.
  ProofSystem(DyadicSystem f, const DyadicSystem& errors);

  [[nodiscard]] std::size_t size() const override { return equations_.size(); }
  [[nodiscard]] const DyadicSystem& equations() const { return equations_; }
  [[nodiscard]] const ExactProgram& exact() const { return exact_; }
  /// No coefficient's error is greater than this times its size.
  [[nodiscard]] const Float& relative_error() const { return relative_error_; }
  /// Empty if a coefficient is too large or too small for a double, or has an error.
  [[nodiscard]] const std::optional<RoundedSystem<TwoDoubles>>& in_doubles() const {
    return in_doubles_;
  }
  /// Outputs: for each equation, its n * n second derivatives. Built on first use.
  [[nodiscard]] const ExactProgram& hessians() const;

  /// None is empty.
  [[nodiscard]] Box<double> enclose_values(const Box<double>& x) const override {
    return enclose_outputs(x, 0, size());
  }
  [[nodiscard]] Box<Float> enclose_values(const Box<Float>& x) const override {
    return enclose_outputs(x, 0, size());
  }
  [[nodiscard]] Box<double> enclose_jacobian(const Box<double>& x) const override {
    return enclose_outputs(x, size(), size() * size());
  }
  [[nodiscard]] Box<Float> enclose_jacobian(const Box<Float>& x) const override {
    return enclose_outputs(x, size(), size() * size());
  }
  [[nodiscard]] Box<Float> enclose_hessians(const Box<Float>& x) const;

 private:
  template <class I, class Coefficient>
  static std::vector<I> enclose(const Program& program,
                                const std::vector<Coefficient>& coefficients, std::vector<I> nodes,
                                std::size_t first, std::size_t count);
  [[nodiscard]] Box<double> enclose_outputs(const Box<double>& x, std::size_t first,
                                            std::size_t count) const;
  [[nodiscard]] Box<Float> enclose_outputs(const Box<Float>& x, std::size_t first,
                                           std::size_t count) const;

  DyadicSystem equations_;
  ExactProgram exact_;
  Box<double> enclosed_;
  Box<Float> with_errors_;  // Empty without errors.
  Float relative_error_;
  std::optional<RoundedSystem<TwoDoubles>> in_doubles_;
  mutable std::once_flag hessians_built_;
  mutable ExactProgram hessians_;
};

}  // namespace isoroot

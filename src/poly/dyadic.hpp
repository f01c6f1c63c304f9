// Polynomials with exact binary coefficients: what the tracker and the verifier are built from.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "number/float.hpp"
#include "poly/polynomial.hpp"
#include "poly/program.hpp"

namespace isoroot {

struct DyadicTerm {
  Monomial monomial;
  Float coefficient;
};
using DyadicPolynomial = std::vector<DyadicTerm>;

/// One equation for each unknown.
using DyadicSystem = std::vector<DyadicPolynomial>;

/// The equations real + i imaginary. `imaginary` may be empty.
struct ComplexSystem {
  DyadicSystem real, imaginary = {};
};

/// Exact.
[[nodiscard]] Float times(const Float& coefficient, std::uint32_t factor);
/// Exact.
[[nodiscard]] DyadicPolynomial derivative(const DyadicPolynomial& p, std::uint32_t variable);
[[nodiscard]] std::uint32_t degree(const DyadicPolynomial& p);

/// A program with its exact coefficients, one for each summand.
struct ExactProgram {
  Program program;
  std::vector<Float> coefficients;
};

/// Assembles a program output by output, computing no monomial twice.
class ProgramBuilder {
 public:
  explicit ProgramBuilder(std::uint32_t inputs);

  /// The node that holds a monomial in the inputs.
  std::uint32_t node(const Monomial& m);
  std::uint32_t multiply(std::uint32_t a, std::uint32_t b);
  void add_summand(Float coefficient, std::uint32_t node);
  void end_output();
  void add_output(const DyadicPolynomial& p);
  [[nodiscard]] ExactProgram finish() { return std::move(result_); }

 private:
  ExactProgram result_;
  std::map<Monomial, std::uint32_t> known_;
};

/// Outputs: each equation, then each equation's derivative by each unknown, row by row.
[[nodiscard]] ExactProgram values_and_jacobian(const DyadicSystem& f, std::uint32_t unknowns);

}  // namespace isoroot

// What goes into the tracker and what comes out. Nothing here is ever trusted.
#pragma once

#include <complex>
#include <cstdint>
#include <vector>

#include "base/budget.hpp"
#include "number/elimination_plan.hpp"
#include "poly/program.hpp"

namespace isoroot {

/// A term of the homotopy whose coefficient changes with t.
struct MovingTerm {
  std::uint32_t equation = 0;
  std::uint32_t monomial = 0;  ///< The node of x^a.
  std::uint32_t node = 0;      ///< Holds coefficient times monomial.
  std::complex<double> coefficient;
};

/// A term of a linear form in the homogeneous coordinates.
struct FactorTerm {
  std::uint32_t coordinate = 0;
  std::complex<double> coefficient;
};
using LinearFactor = std::vector<FactorTerm>;

enum class Motion : std::uint8_t { linear, toric, polynomial };

/// H(x, t) = F(x) + sum of r phi(t) x^a over the moving terms r x^a, for t from 1 to 0. It is
/// homogeneous in n + 1 coordinates, of which x_0 is 0 at infinity.
///   linear: phi = t / (1 - t), so the moving terms are a start system and H(x, 0) = F(x).
///   toric:  phi = exp(-w t), with each path's own w >= 0 for each term, and F = 0.
///   polynomial: r phi is each path's own polynomial in t for each term, of `degree_in_t`.
/// A linear homotopy's x^a may also be a product of linear factors.
/// The program's inputs are the coordinates, r phi(t) for each moving term, the terms and then the
/// sum of each factor, and i. Its outputs are x_j dH_i/dx_j, row by row: they need no monomials but
/// H's own, and add up to degree times H_i.
template <class Scalar>
struct Homotopy {
  Program program;
  std::vector<Scalar> coefficients;
  std::vector<MovingTerm> moving;
  std::vector<Scalar>
      inverse_degrees;  ///< To full precision: an error here spoils Newton's method.
  Motion motion = Motion::linear;
  std::uint32_t degree_in_t = 0;
  EliminationPlan plan;  ///< Of the outputs, below a full row.
  std::vector<LinearFactor> factors;
};

enum class PathStatus : std::uint8_t {
  fresh,
  landed,    ///< Newton's method converges at t = 0.
  at_floor,  ///< It was followed to the least t that was asked for.
  stalled,   ///< No step succeeds at this precision, or a stop was requested.
};

/// The valuation d log(x_0) / d log(t) at one place. It settles above 0 on a diverging path.
struct Valuation {
  std::complex<double> value;
  double depth = 0;  ///< -log2(t)
};

/// Points are lists of real and imaginary parts in turn.
template <class Scalar>
struct Path {
  std::uint64_t index = 0;
  PathStatus status = PathStatus::fresh;
  std::uint32_t newton_steps = 0;
  Scalar t;                           ///< Above 0, also on a path that has landed.
  std::vector<Scalar> x;              ///< The point at t; tracking can go on from here.
  std::vector<Scalar> velocity;       ///< t dx/dt, if the path has not landed.
  std::vector<Scalar> end;            ///< The point at t = 0, if it has.
  std::vector<double> decay;          ///< The w of a toric homotopy.
  Valuation earlier, marked, latest;  ///< `earlier` is well before `latest`, or has depth 0.
  /// Of a polynomial motion: for each moving term, the coefficients of 1, t, ... t^degree_in_t.
  const std::complex<double>* polynomials = nullptr;
};

struct TrackSettings {
  static constexpr int never = 1 << 20;
  int precision = 53;
  int depth = 40;         ///< The floor is t = 2^-depth.
  int care = 0;           ///< Each level takes shorter steps.
  int refinements = 1;    ///< At most so many pairs of Newton steps before the first move.
  int landing_depth = 0;  ///< A step to t = 0 is tried only from t below 2^-landing_depth.
  Stop stop;
  /// Errors are measured in each coordinate against itself. A path whose coordinates only drift
  /// apart in size can then go far below the floor of its precision. It cannot land.
  bool relative_errors = false;
  /// In doubles: single precision first takes each path as far as it can.
  bool singles_first = false;
  /// A landing in single precision is left as it is, since it only starts another path.
  bool rough_landings = false;
};

}  // namespace isoroot

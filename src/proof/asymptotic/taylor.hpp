// Taylor coefficients of the functions from which expansions make all others.
#pragma once

#include <optional>
#include <vector>

#include "proof/asymptotic/coefficient.hpp"

namespace isoroot::asymptotic {

/// The k-th derivative of f at c, over k!, for k from 0 to `degree`. Empty where `value_at` is.
/// f is exp, log, a power, sin, cos, asin, atan, erf, erfc or a Bessel function.
[[nodiscard]] std::optional<std::vector<Coefficient>> taylor_coefficients(Function f,
                                                                          const Rational& exponent,
                                                                          const Coefficient& c,
                                                                          int degree);

}  // namespace isoroot::asymptotic

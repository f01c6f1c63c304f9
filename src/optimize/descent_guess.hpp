// Curves along which the objective may fall for ever. It is never trusted.
#pragma once

#include <optional>
#include <span>

#include "proof/optimum/descent.hpp"

namespace isoroot::optimize {

/// From a point that is far out or near a pole: it tries rays and curves of monomials through it.
[[nodiscard]] std::optional<EndlessDescent> descent_through(const NonlinearProgram& program,
                                                            std::span<const double> point,
                                                            Budget& budget);

}  // namespace isoroot::optimize

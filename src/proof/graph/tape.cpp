#include "proof/graph/tape.hpp"

#include <limits>
#include <utility>

#include "proof/exclude/frame.hpp"
#include "proof/graph/tape_builder.hpp"

namespace isoroot {

Ends domain_of(const Tape::Step& step) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  if (step.kind == Tape::Kind::real_power || step.calls(Function::power) ||
      step.calls(Function::log) || step.calls(Function::bessely)) {
    return {0, infinity};
  }
  if (step.calls(Function::asin) || step.calls(Function::acos) || step.calls(Function::atanh))
    return {-1, 1};
  return {step.calls(Function::acosh) ? 1 : -infinity, infinity};
}

bool oscillates(const Tape::Step& step) {
  return step.kind == Tape::Kind::call &&
         (takes_an_angle(step.function) || is_bessel(step.function));
}

double rounded_factor(const Rational& factor) {
  if (factor == 1 || factor == -1) return factor.sign();
  return factor.sign() * directed_double(abs(factor), abs(factor) > 1 ? Round::up : Round::down);
}

Tape tape_of(const expr::Model& model) {
  TapeBuilder builder(static_cast<std::uint32_t>(model.variables.size()));
  builder.write(model);
  return std::move(builder).finish();
}

}  // namespace isoroot

// A model as a list of steps that suits interval methods: sums are flat, with like terms merged.
//
// Every root of the model gives each step a value, which lies in that step's range. Conversely, at
// a point where the model is defined, its equations have the values of the steps `equations`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "expr/model.hpp"
#include "proof/exclude/contractor.hpp"

namespace isoroot {

struct Tape {
  enum class Kind : std::uint8_t {
    variable,  ///< Step j is unknown j.
    sum,       ///< Of its number and the terms [left, right).
    power,     ///< To the whole exponent `right`, which is at least 2.
    call,      ///< Its number is the exponent of a power, or the order of a Bessel function.
    product,
    real_power,
    maximum,
    atan2,
  };
  /// Its operands are earlier steps.
  struct Step {
    Kind kind = Kind::variable;
    Function function = Function::pi;
    bool is_fixed = false;  ///< It is a constant that is proved to be defined.
    std::uint32_t left = 0, right = 0;
    Ends number = {0, 0};  ///< Encloses `numbers[k]`.
    Ends value = {0, 0};   ///< Encloses a fixed one.

    [[nodiscard]] bool is_binary() const { return kind >= Kind::product; }
    [[nodiscard]] bool calls(Function f) const { return kind == Kind::call && function == f; }
  };
  /// The doubles are within 2^-52 of their sizes of the exact factor and its reciprocal, and are
  /// 1 or -1 only if those are.
  struct Term {
    std::uint32_t step;
    double factor, inverse;
  };

  std::uint32_t unknowns = 0;
  std::vector<Step> steps;
  std::vector<Term> terms;
  std::vector<Rational> numbers, factors;  ///< One for each step, and one for each term.
  /// From the equations, the conditions and the domains. The ends of one may have crossed.
  std::vector<Ends> ranges;
  std::vector<std::uint32_t> equations;           ///< Each is a sum that nothing else uses.
  std::vector<std::vector<std::uint32_t>> users;  ///< Of each step.

  [[nodiscard]] std::span<const Term> terms_of(const Step& sum) const {
    return {terms.data() + sum.left, terms.data() + sum.right};
  }
  template <class Visit>
  [[gnu::always_inline]] void for_each_operand(const Step& step, Visit visit) const {
    if (step.kind == Kind::sum) {
      for (const Term& term : terms_of(step)) visit(term.step);
    } else if (step.kind != Kind::variable) {
      visit(step.left);
      if (step.is_binary()) visit(step.right);
    }
  }
};

/// The closure of the domain of a step's first operand.
[[nodiscard]] Ends domain_of(const Tape::Step& step);
/// Whether it is a call whose values turn again and again as its argument grows.
[[nodiscard]] bool oscillates(const Tape::Step& step);
/// A factor as `Tape::Term` holds it. It must be of a moderate size, and not 0.
[[nodiscard]] double rounded_factor(const Rational& factor);

/// For a model without parameters.
[[nodiscard]] Tape tape_of(const expr::Model& model);
/// With further equations that hold at every root: each of the model's times its divisors. They
/// clear poles at which infinite terms meet. Empty if no equation has a divisor.
[[nodiscard]] std::optional<Tape> tape_without_poles(const expr::Model& model);

}  // namespace isoroot

// The arithmetic that writes a tape. Each of its rules is an identity wherever the operands are
// defined, and the steps of the operands stay on the tape, with their domains.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <tuple>
#include <utility>
#include <vector>

#include "expr/evaluate.hpp"
#include "proof/graph/tape.hpp"

namespace isoroot {

/// An exact linear combination of steps.
struct StepSum {
  std::map<std::uint32_t, Rational> terms;
  Rational offset = {};
};

class TapeBuilder {
 public:
  /// Shared, so that a long sum with several users becomes one step for them all.
  using Value = std::shared_ptr<StepSum>;

  explicit TapeBuilder(std::uint32_t unknowns);

  static void visit(const expr::Node& /*node*/) {}
  [[nodiscard]] Value copy(const Value& a);
  [[nodiscard]] static Value number(Rational q);
  [[nodiscard]] static Value constant(const expr::Fraction& q) { return number(to_rational(q)); }
  /// For any step.
  [[nodiscard]] static Value variable(std::uint32_t k);
  [[nodiscard]] Value negate(Value a) { return scaled(std::move(a), -1); }
  [[nodiscard]] static Value add(Value a, Value b);
  [[nodiscard]] Value subtract(Value a, Value b) { return add(std::move(a), negate(std::move(b))); }
  [[nodiscard]] Value scaled(Value a, const Rational& factor);
  [[nodiscard]] Value multiply(Value a, Value b);
  [[nodiscard]] Value power(const Value& a, std::uint32_t exponent);
  [[nodiscard]] Value call(Function function, const expr::Fraction& exponent, const Value& u);
  [[nodiscard]] Value real_power(const Value& u, Value v);
  [[nodiscard]] Value maximum(const Value& a, const Value& b) {
    return binary(Tape::Kind::maximum, a, b);
  }
  [[nodiscard]] Value atan2(const Value& y, const Value& x) {
    return binary(Tape::Kind::atan2, y, x);
  }
  [[nodiscard]] static Value within(Value value, const Value& /*other*/) { return value; }

  /// Its equations and conditions.
  void write(const expr::Model& model);
  void add_equation(const StepSum& sum);
  [[nodiscard]] std::uint32_t step_of(const StepSum& sum);

  [[nodiscard]] const Tape& tape() const { return tape_; }
  /// With its constants enclosed.
  [[nodiscard]] Tape finish() &&;

 private:
  using Kind = Tape::Kind;

  [[nodiscard]] std::uint32_t append(Tape::Step step, const Rational& number);
  [[nodiscard]] std::uint32_t intern(Tape::Step step, const Rational& number = {});
  [[nodiscard]] std::uint32_t new_sum(const StepSum& sum);
  /// A factor and a step whose product it is.
  [[nodiscard]] std::pair<Rational, std::uint32_t> factored(const StepSum& sum);
  [[nodiscard]] Value binary(Kind kind, const Value& a, const Value& b);
  [[nodiscard]] Value product_of(std::uint32_t a, std::uint32_t b);
  void limit(std::uint32_t step, Ends range);
  void require_not_negative(const StepSum& sum);

  Tape tape_;
  std::map<std::tuple<Kind, Function, std::uint32_t, std::uint32_t, Rational>, std::uint32_t> made_;
  std::map<std::pair<std::map<std::uint32_t, Rational>, Rational>, std::uint32_t> sums_;
};

}  // namespace isoroot

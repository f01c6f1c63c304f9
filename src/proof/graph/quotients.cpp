// Clearing the denominators of a tape's equations.
#include <algorithm>
#include <map>
#include <utility>

#include "proof/graph/tape_builder.hpp"

namespace isoroot {
namespace {

// Writes steps as quotients. No divisor is 0 at a root, since the reciprocal or the tangent that
// it comes from is defined there.
class Quotients {
 public:
  using Powers = std::map<std::uint32_t, std::uint32_t>;
  struct Quotient {
    TapeBuilder::Value above;
    Powers below = {};  // Of steps.
  };

  explicit Quotients(TapeBuilder& builder) : builder_(builder), tape_(builder.tape()) {
    for (std::uint32_t k = 0; k < tape_.steps.size(); ++k) {
      Quotient q = quotient_of(k);
      const auto is_high = [](const auto& power) { return power.second > most_order; };
      const bool is_whole = q.below.empty() || q.below.size() > most_divisors ||
                            std::ranges::any_of(q.below, is_high);
      all_.push_back(is_whole ? Quotient{TapeBuilder::variable(k)} : std::move(q));
    }
  }

  const Quotient& operator[](std::uint32_t k) const { return all_[k]; }

 private:
  // A step with more is left as it is, so that the tape grows by a bounded factor.
  static constexpr std::size_t most_divisors = 8, most_order = 16;

  TapeBuilder::Value raised(TapeBuilder::Value a, std::uint32_t exponent) {
    if (exponent == 0) return TapeBuilder::number(1);
    return exponent == 1 ? std::move(a) : builder_.power(a, exponent);
  }
  TapeBuilder::Value above(std::uint32_t k) { return builder_.copy(all_[k].above); }
  TapeBuilder::Value times(TapeBuilder::Value a, const Powers& powers) {
    for (const auto& [step, exponent] : powers)
      a = builder_.multiply(std::move(a), raised(TapeBuilder::variable(step), exponent));
    return a;
  }

  // As a product of steps that have no divisors, as far as it is written as one.
  void add_factors(std::uint32_t k, std::uint32_t exponent, Powers& powers) {
    const Tape::Step step = builder_.tape().steps[k];
    if (step.kind == Tape::Kind::product && exponent <= most_order && depth_ < most_order) {
      ++depth_;
      add_factors(step.left, exponent, powers);
      add_factors(step.right, exponent, powers);
    } else if (step.kind == Tape::Kind::power && step.right <= most_order &&
               exponent <= most_order) {
      add_factors(step.left, exponent * step.right, powers);
    } else {
      powers[k] += exponent;
    }
  }

  Quotient quotient_of(std::uint32_t k) {
    const Tape::Step& step = tape_.steps[k];
    Quotient q{TapeBuilder::number(0)};
    bool has_divisor = false;
    tape_.for_each_operand(
        step, [&](std::uint32_t operand) { has_divisor |= !all_[operand].below.empty(); });
    if (step.calls(Function::tan)) {
      const TapeBuilder::Value angle = TapeBuilder::variable(step.left);
      return {builder_.call(Function::sin, {}, angle),
              {{builder_.step_of(*builder_.call(Function::cos, {}, angle)), 1}}};
    }
    if (step.calls(Function::reciprocal)) {
      q.above = times(TapeBuilder::number(1), all_[step.left].below);
      depth_ = 0;
      add_factors(builder_.step_of(*all_[step.left].above), 1, q.below);
    } else if (has_divisor && step.kind == Tape::Kind::sum) {
      add_up(k, q);
    } else if (has_divisor && step.kind == Tape::Kind::product) {
      q.above = builder_.multiply(above(step.left), above(step.right));
      q.below = all_[step.left].below;
      for (const auto& [divisor, exponent] : all_[step.right].below) q.below[divisor] += exponent;
    } else if (has_divisor && step.kind == Tape::Kind::power && step.right <= most_order) {
      q.above = raised(above(step.left), step.right);
      for (const auto& [divisor, exponent] : all_[step.left].below)
        q.below[divisor] = exponent * step.right;
    }
    return q;
  }

  // Over the least common multiple of the terms' divisors.
  void add_up(std::uint32_t k, Quotient& q) {
    const Tape::Step& sum = tape_.steps[k];
    for (const Tape::Term& term : tape_.terms_of(sum)) {
      for (const auto& [divisor, exponent] : all_[term.step].below)
        q.below[divisor] = std::max(q.below[divisor], exponent);
    }
    if (q.below.size() > most_divisors) return;
    std::map<Powers, TapeBuilder::Value> groups{{Powers(), TapeBuilder::number(tape_.numbers[k])}};
    for (std::uint32_t t = sum.left; t < sum.right; ++t) {
      const std::uint32_t step = tape_.terms[t].step;
      auto& group = groups.try_emplace(all_[step].below, TapeBuilder::number(0)).first->second;
      group = TapeBuilder::add(group, builder_.scaled(above(step), tape_.factors[t]));
    }
    for (const auto& [below, group] : groups) {
      Powers rest = q.below;
      for (const auto& [divisor, exponent] : below) rest[divisor] -= exponent;
      q.above = TapeBuilder::add(q.above, times(group, rest));
    }
  }

  TapeBuilder& builder_;
  const Tape tape_;  // As it was.
  std::vector<Quotient> all_;
  std::size_t depth_ = 0;
};

}  // namespace

std::optional<Tape> tape_without_poles(const expr::Model& model) {
  const auto has_pole = [](const expr::Node& node) {
    return node.varies && node.op == expr::Op::call &&
           (node.function == Function::reciprocal || node.function == Function::tan);
  };
  if (std::ranges::none_of(model.graph.nodes, has_pole)) return std::nullopt;
  TapeBuilder builder(static_cast<std::uint32_t>(model.variables.size()));
  builder.write(model);
  const std::vector<std::uint32_t> equations = builder.tape().equations;
  const Quotients quotients(builder);
  for (const std::uint32_t equation : equations) {
    if (!quotients[equation].below.empty()) builder.add_equation(*quotients[equation].above);
  }
  if (builder.tape().equations.size() == equations.size()) return std::nullopt;
  return std::move(builder).finish();
}

}  // namespace isoroot

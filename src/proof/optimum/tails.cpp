#include "proof/optimum/tails.hpp"

#include <array>
#include <utility>
#include <vector>

#include "proof/optimum/growth.hpp"
#include "proof/optimum/step_calculus.hpp"

namespace isoroot::optimize {
namespace {

// S is 2 to one of these. The last is tried first, as no other can succeed where it fails.
constexpr std::array tail_bits{3, 6, 12, 24, 48, 240};
constexpr int growth_sweeps = 3;
// A range of t is not cut below this width.
constexpr double narrowest_direction = 0x1p-9;
// Beyond these, an exponent is not followed, and a sum is not solved for its terms.
constexpr int longest_growth_exponent = 1000;
constexpr std::size_t longest_solved_sum = 64;
constexpr Work work_of_growth_step = 150;

class GrowthPropagation {
 public:
  GrowthPropagation(const NonlinearProgram& program, std::span<const Ends> values, int bits)
      : program_(program), tape_(program.tape), plain_(values), a_(bits) {}

  // For the t of the steps that are far.
  bool refutes(const std::vector<std::uint32_t>& far, const std::vector<Ends>& t) {
    values_.clear();
    for (const Ends x : plain_) values_.push_back(Growth::of(x));
    is_empty_ = false;
    for (std::size_t k = 0; k < far.size(); ++k) narrow(far[k], Growth::of(t[k], Growth::linear));
    const auto steps = static_cast<std::uint32_t>(values_.size());
    for (int sweep = 0; sweep < growth_sweeps && !is_empty_; ++sweep) {
      for (std::uint32_t k = tape_.unknowns; k < steps && !is_empty_; ++k) go_forward(k);
      for (std::uint32_t k = steps; k-- > tape_.unknowns && !is_empty_;) go_backward(k);
    }
    return is_empty_;
  }

 private:
  void narrow(std::uint32_t k, const Growth& x) {
    is_empty_ = is_empty_ || a_.are_apart(values_[k], x) || a_.are_apart(Growth::of(plain_[k]), x);
    values_[k] = GrowthArithmetic::better(values_[k], x);
  }

  // Of a whole or a fractional power, or of an absolute value.
  [[nodiscard]] std::optional<std::pair<int, int>> exponent_of(std::uint32_t k) const {
    const Tape::Step& step = tape_.steps[k];
    if (step.calls(Function::abs)) return std::pair(1, 1);
    if (step.kind != Tape::Kind::power && !step.calls(Function::power)) return std::nullopt;
    const Rational q = step.kind == Tape::Kind::power ? Rational(step.right) : tape_.numbers[k];
    if (top(q) > longest_growth_exponent || bottom(q) > longest_growth_exponent)
      return std::nullopt;
    return std::pair(top(q).convert_to<int>(), bottom(q).convert_to<int>());
  }
  [[nodiscard]] static bool is_odd(const Tape::Step& step) {
    return step.kind == Tape::Kind::power && step.right % 2 == 1;
  }

  void list_terms(std::uint32_t k) {
    terms_.clear();
    program_.for_each_term(k, [&](std::uint32_t operand, Ends factor) {
      terms_.push_back(a_.product(values_[operand], Growth::of(factor)));
    });
    terms_.push_back(Growth::of(tape_.steps[k].number));
  }

  void go_forward(std::uint32_t k) {
    const Tape::Step& step = tape_.steps[k];
    if (step.is_fixed) return;
    if (step.kind == Tape::Kind::sum) {
      list_terms(k);
      return narrow(k, a_.sum(terms_));
    }
    const std::uint32_t right = step.is_binary() ? step.right : step.left;
    const Growth u = values_[step.left], v = values_[right];
    if (step.kind == Tape::Kind::product) return narrow(k, a_.product(u, v));
    if (step.kind == Tape::Kind::maximum) return narrow(k, a_.maximum(u, v));
    if (step.calls(Function::reciprocal)) return narrow(k, GrowthArithmetic::reciprocal(u));
    if (const auto q = exponent_of(k))
      return narrow(
          k, GrowthArithmetic::odd_power(is_odd(step) ? u : a_.absolute(u), q->first, q->second));
    if (step.calls(Function::log)) narrow(k, GrowthArithmetic::log(u));
    if (step.calls(Function::exp)) narrow(k, a_.exp(u));
    const Ends first = common_part(a_.range(u), plain_[step.left]);
    const Ends second = common_part(a_.range(v), plain_[right]);
    if (first.lower <= first.upper && second.lower <= second.upper)
      narrow(k, Growth::of(binary_value(tape_, k, first, second)));
  }

  void go_backward(std::uint32_t k) {
    const Tape::Step& step = tape_.steps[k];
    const Growth z = values_[k];
    const auto excludes_zero = [](const Growth& x) { return x.below.c > 0 || x.negated.c > 0; };
    const auto divide = [&](std::uint32_t factor, const Growth& product, const Growth& other) {
      if (excludes_zero(other) || excludes_zero(product))
        narrow(factor, a_.product(product, GrowthArithmetic::reciprocal(other)));
    };
    if (step.is_fixed) return;
    if (step.kind == Tape::Kind::sum && step.right - step.left <= longest_solved_sum) {
      list_terms(k);
      std::size_t t = 0;
      program_.for_each_term(k, [&](std::uint32_t operand, Ends factor) {
        const Growth term = std::exchange(terms_[t], -z);
        divide(operand, -a_.sum(terms_), Growth::of(factor));
        terms_[t++] = term;
      });
    } else if (step.kind == Tape::Kind::product) {
      divide(step.left, z, values_[step.right]);
      divide(step.right, z, values_[step.left]);
    } else if (step.calls(Function::reciprocal)) {
      narrow(step.left, GrowthArithmetic::reciprocal(z));
    } else if (step.kind == Tape::Kind::maximum) {
      for (const std::uint32_t operand : {step.left, step.right}) narrow(operand, {{}, z.negated});
    } else if (const auto q = exponent_of(k)) {
      const Growth root = GrowthArithmetic::odd_power(z, q->second, q->first);
      const Growth u = values_[step.left];
      narrow(step.left, is_odd(step) || u.below.c >= 0 ? root
                        : u.negated.c >= 0             ? -root
                                                       : Growth{root.negated, root.negated});
    }
  }

  const NonlinearProgram& program_;
  const Tape& tape_;
  std::span<const Ends> plain_;
  GrowthArithmetic a_;
  std::vector<Growth> values_, terms_;
  bool is_empty_ = false;
};

bool has_no_tail(const NonlinearProgram& program, std::span<const Ends> values,
                 const std::vector<std::uint32_t>& far, int bits, Budget& budget) {
  std::vector<Ends> all;
  all.reserve(far.size());
  for (const std::uint32_t k : far)
    all.push_back({values[k].lower < 0 ? -1.0 : 0.0, values[k].upper > 0 ? 1.0 : 0.0});
  GrowthPropagation propagation(program, values, bits);
  const Work work =
      work_of_growth_step * growth_sweeps * (values.size() + program.tape.terms.size());
  for (std::size_t chart = 0; chart < 2 * far.size(); ++chart) {
    std::vector<std::vector<Ends>> open{all};
    open[0][chart / 2] = just(chart % 2 == 0 ? 1 : -1);
    while (!open.empty()) {
      std::vector<Ends> t = std::move(open.back());
      open.pop_back();
      if (!budget.spend(work)) return false;
      if (propagation.refutes(far, t)) continue;
      Ends& widest = *std::ranges::max_element(t, {}, breadth);
      if (breadth(widest) <= narrowest_direction) return false;
      const Ends whole = widest;
      widest.upper = centre_of(whole);
      open.push_back(t);
      widest = {centre_of(whole), whole.upper};
      open.push_back(std::move(t));
    }
  }
  return true;
}

}  // namespace

std::optional<double> bound_on_tails(const NonlinearProgram& program, std::span<const Ends> values,
                                     const std::vector<std::uint32_t>& far, Budget& budget) {
  if (!has_no_tail(program, values, far, tail_bits.back(), budget)) return std::nullopt;
  for (const int bits : tail_bits) {
    Budget for_less(2 * budget.spent(), budget.stop());
    const bool holds =
        bits == tail_bits.back() || has_no_tail(program, values, far, bits, for_less);
    static_cast<void>(budget.spend(for_less.spent() / tail_bits.size()));
    if (holds) return std::ldexp(1.0, bits);
  }
  return std::nullopt;
}

}  // namespace isoroot::optimize

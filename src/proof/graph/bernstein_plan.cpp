#include "proof/graph/bernstein_plan.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <utility>

#include "number/interval.hpp"
#include "number/lane_circular.hpp"

namespace isoroot {
namespace {

constexpr std::size_t most_bernstein_rows = 16;
// Affine forms are sharp enough, and cheaper, unless a product has so many angles, and lacks no
// more than so many unknowns.
constexpr int least_multiplied_angles = 3, most_lacking_unknowns = 2;
// Some tens of milliseconds; a six-joint arm makes a twentieth as many.
constexpr std::size_t most_expanded_products = 1 << 20;
// Of the sums and the products in an angle.
constexpr int most_steps_of_an_angle = 32;

Interval<double> interval_between(Ends ends) { return {ends.lower, ends.upper}; }

// Holds the coefficients of a step, by the indices of `BernsteinPlan`.
struct MultiAffine {
  std::map<std::uint32_t, Interval<double>> terms;
  unsigned unknowns = 0;  // A bit for each.

  static MultiAffine of(const Interval<double>& constant) {
    if (magnitude_of(constant) == 0) return {};
    return {{{0, constant}}};
  }
  void add(const MultiAffine& other, const Interval<double>& factor, std::uint32_t shift = 0) {
    unknowns |= other.unknowns;
    for (const auto& [index, coefficient] : other.terms) {
      const auto [term, is_new] = terms.try_emplace(index + shift, coefficient * factor);
      if (!is_new) term->second += coefficient * factor;
    }
  }
  // By a power of 2, so that the least error of a row does not swamp it.
  void enlarge_if_tiny() {
    constexpr double tiny_row = 0x1p-64;
    double size = 0;
    for (const auto& term : terms) size = std::max(size, magnitude_of(term.second));
    if (!std::isnormal(size) || size > tiny_row) return;
    const double factor = std::ldexp(1.0, -std::ilogb(size));
    for (auto& term : terms) term.second = term.second * factor;
  }
  // For factors that share no unknown, so that the digits of their indices add up.
  void add_product(const MultiAffine& a, const MultiAffine& b, double sign = 1) {
    unknowns |= a.unknowns;
    for (const auto& [index, coefficient] : a.terms) add(b, coefficient * sign, index);
  }
};

class MultiAffineSteps {
 public:
  explicit MultiAffineSteps(const Tape& tape)
      : tape_(tape), roles_(tape.unknowns), steps_(tape.steps.size()) {
    plan_.axes.resize(tape.unknowns);
    for (std::uint32_t j = 0; j < tape.unknowns; ++j) strides_.push_back(3 * strides_.back());
  }

  std::optional<BernsteinPlan> plan() && {
    expand_for(tape_.equations);
    for (const std::uint32_t k : tape_.equations) {
      if (!add_row(k, 0, 1)) return std::nullopt;
    }
    plan_.equations = plan_.rows.size();
    if (!has_long_product()) return std::nullopt;
    weigh_lengths();
    std::vector<std::uint32_t> limited;
    for (std::uint32_t k = tape_.unknowns; k < tape_.steps.size(); ++k) {
      const auto [lower, upper] = tape_.ranges[k];
      if (lower < upper && (std::isfinite(lower) || std::isfinite(upper))) limited.push_back(k);
    }
    expand_for(limited);
    for (const std::uint32_t k : limited) {
      // Propagation does as much for a single unknown.
      if (!steps_[k] || std::popcount(steps_[k]->unknowns) < 2) continue;
      add_row(k, tape_.ranges[k].lower, 1);
      add_row(k, tape_.ranges[k].upper, -1);
    }
    return std::move(plan_);
  }

 private:
  // An angle is its unknown times a fraction, and times a fixed step unless that is 0. A length
  // has the fraction 0.
  using Role = std::pair<Rational, std::uint32_t>;
  // The cosine and the sine of a sum of angles.
  struct Rotation {
    MultiAffine cos = MultiAffine::of(1.0), sin = {};
    int steps = 0;

    void turn_by(const MultiAffine& c, const MultiAffine& s) {
      const MultiAffine old_cos = std::exchange(cos, {});
      const MultiAffine old_sin = std::exchange(sin, {});
      cos.add_product(c, old_cos);
      cos.add_product(s, old_sin, -1);
      sin.add_product(c, old_sin);
      sin.add_product(s, old_cos);
    }
  };

  [[nodiscard]] Interval<double> factor_of(std::uint32_t term) const {
    constexpr double error = 0x1p-51;
    return Interval<double>(1 - error, 1 + error) * tape_.terms[term].factor;
  }

  [[nodiscard]] static bool is_wave(const Tape::Step& step) {
    return step.calls(Function::sin) || step.calls(Function::cos);
  }

  // An unknown keeps the first role that it gets.
  bool takes_role(std::uint32_t j, const Role& role) {
    if (!roles_[j]) roles_[j] = role;
    return roles_[j] == role;
  }

  // A step that is not of this kind is left empty.
  void expand_for(const std::vector<std::uint32_t>& wanted) {
    std::vector<bool> is_needed(steps_.size());
    for (const std::uint32_t k : wanted) is_needed[k] = true;
    for (std::size_t k = steps_.size(); k-- > 0;) {
      if (!is_needed[k] || tape_.steps[k].is_fixed || is_wave(tape_.steps[k])) continue;
      tape_.for_each_operand(tape_.steps[k], [&](std::uint32_t i) { is_needed[i] = true; });
    }
    for (std::uint32_t k = 0; k < steps_.size() && made_ < most_expanded_products; ++k) {
      if (is_needed[k] && !steps_[k]) steps_[k] = expanded(k);
    }
  }

  std::optional<MultiAffine> expanded(std::uint32_t k) {
    const Tape::Step& step = tape_.steps[k];
    if (step.is_fixed) return MultiAffine::of(interval_between(step.value));
    if (k < tape_.unknowns && takes_role(k, {})) return MultiAffine{{{strides_[k], 1.0}}, 1U << k};
    if (Rotation turn; is_wave(step) && add_angle(turn, step.left, {1, 0}, 1.0)) {
      made_ += turn.cos.terms.size() * turn.steps;
      return step.calls(Function::cos) ? turn.cos : turn.sin;
    }
    MultiAffine result = MultiAffine::of(interval_between(step.number));
    if (step.kind == Tape::Kind::sum) {
      for (std::uint32_t t = step.left; t < step.right; ++t) {
        const std::optional<MultiAffine>& term = steps_[tape_.terms[t].step];
        if (!term || (made_ += term->terms.size()) > most_expanded_products) return std::nullopt;
        result.add(*term, factor_of(t));
      }
      return result;
    }
    if (step.kind != Tape::Kind::product) return std::nullopt;
    const std::optional<MultiAffine>& a = steps_[step.left];
    const std::optional<MultiAffine>& b = steps_[step.right];
    if (!a || !b || (a->unknowns & b->unknowns) != 0) return std::nullopt;
    result.add_product(*a, *b);
    made_ += result.terms.size();
    return result;
  }

  // Turns by step k times the number that `role` stands for, which lies in `scale`.
  bool add_angle(Rotation& turn, std::uint32_t k, const Role& role, const Interval<double>& scale) {
    const Tape::Step& step = tape_.steps[k];
    if (++turn.steps > most_steps_of_an_angle) return false;
    if (step.is_fixed) return add_constant(turn, scale * interval_between(step.value));
    if (k < tape_.unknowns) {
      const double sign = scale.lower() > 0 ? 1 : -1;
      const Interval<double> size = sign > 0 ? scale : -scale;
      if (!(size.lower() > 0 && size.upper() < BernsteinPlan::largest) ||
          (turn.cos.unknowns & (1U << k)) != 0 || !takes_role(k, {abs(role.first), role.second}))
        return false;
      plan_.axes[k] = {true, {size.lower(), size.upper()}, size.upper()};
      turn.turn_by({{{strides_[k], 1.0}}, 1U << k}, {{{2 * strides_[k], sign}}, 1U << k});
      return true;
    }
    if (step.kind == Tape::Kind::product) {
      const auto [fixed, other] = tape_.steps[step.left].is_fixed
                                      ? std::pair(step.left, step.right)
                                      : std::pair(step.right, step.left);
      return tape_.steps[fixed].is_fixed && role.second == 0 &&
             add_angle(turn, other, {role.first, fixed},
                       scale * interval_between(tape_.steps[fixed].value));
    }
    if (step.kind != Tape::Kind::sum) return false;
    for (std::uint32_t t = step.left; t < step.right; ++t) {
      if (!add_angle(turn, tape_.terms[t].step, {role.first * tape_.factors[t], role.second},
                     scale * factor_of(t)))
        return false;
    }
    return tape_.numbers[k] == 0 || add_constant(turn, scale * interval_between(step.number));
  }

  static bool add_constant(Rotation& turn, const Interval<double>& angle) {
    if (!(magnitude_of(angle) < BernsteinPlan::largest)) return false;
    const LaneInterval<1> c = lane::cos<1>({angle.lower(), angle.upper()});
    const LaneInterval<1> s = lane::sin<1>({angle.lower(), angle.upper()});
    turn.turn_by(MultiAffine::of({c.lower.v, c.upper.v}), MultiAffine::of({s.lower.v, s.upper.v}));
    return true;
  }

  // For `sign` times the step less `limit`. Whether it could.
  bool add_row(std::uint32_t k, double limit, double sign) {
    const std::optional<MultiAffine>& step = steps_[k];
    if (!step || !std::isfinite(limit) || plan_.rows.size() == most_bernstein_rows) return false;
    MultiAffine sum = MultiAffine::of(-sign * limit);
    sum.add(*step, sign);
    sum.enlarge_if_tiny();
    constexpr double least = 1 / BernsteinPlan::largest;
    BernsteinPlan::Row row{std::vector<double>(strides_.back()), least, least};
    for (const auto& [index, coefficient] : sum.terms) {
      row.coefficients[index] = middle_of(coefficient);
      row.size = Outward<double>::add_up(row.size, magnitude_of(coefficient));
      row.error = Outward<double>::add_up(row.error, width_of(coefficient));
    }
    if (!(row.size + row.error < BernsteinPlan::largest)) return false;
    plan_.rows.push_back(std::move(row));
    return true;
  }

  [[nodiscard]] bool has_unknown(std::size_t index, std::size_t j) const {
    return index / strides_[j] % 3 != 0;
  }

  [[nodiscard]] bool has_long_product() const {
    for (const BernsteinPlan::Row& row : plan_.rows) {
      for (std::size_t index = 0; index < row.coefficients.size(); ++index) {
        if (row.coefficients[index] == 0) continue;
        int angles = 0;
        int lacking = 0;
        for (std::size_t j = 0; j < tape_.unknowns; ++j) {
          angles += has_unknown(index, j) && plan_.axes[j].is_angle ? 1 : 0;
          lacking += has_unknown(index, j) ? 0 : 1;
        }
        if (angles >= least_multiplied_angles && lacking <= most_lacking_unknowns) return true;
      }
    }
    return false;
  }

  // A length is worth a radian if its terms are then as large as the others of their rows.
  void weigh_lengths() {
    for (std::size_t j = 0; j < tape_.unknowns; ++j) {
      if (plan_.axes[j].is_angle) continue;
      double own = 0;
      double others = 1 / BernsteinPlan::largest;
      for (const BernsteinPlan::Row& row : plan_.rows) {
        double in_row = 0;
        for (std::size_t index = 0; index < row.coefficients.size(); ++index)
          in_row += has_unknown(index, j) ? std::abs(row.coefficients[index]) : 0;
        own += in_row;
        others += in_row > 0 ? row.size - in_row : 0;
      }
      plan_.axes[j].weight = own / std::max(others, own / BernsteinPlan::largest);
    }
  }

  const Tape& tape_;
  BernsteinPlan plan_;
  std::vector<std::uint32_t> strides_{1};  // The powers of 3.
  std::vector<std::optional<Role>> roles_;
  std::vector<std::optional<MultiAffine>> steps_;
  std::size_t made_ = 0;  // Products so far.
};

}  // namespace

std::optional<BernsteinPlan> bernstein_plan(const Tape& tape) {
  const auto is_sine = [](const Tape::Step& step) { return !step.is_fixed && oscillates(step); };
  if (tape.unknowns < BernsteinPlan::least_axes || tape.unknowns > BernsteinPlan::most_axes ||
      tape.equations.size() < tape.unknowns || std::ranges::none_of(tape.steps, is_sine))
    return std::nullopt;
  return MultiAffineSteps(tape).plan();
}

}  // namespace isoroot

#include "proof/graph/graph_system.hpp"

#include <algorithm>
#include <array>
#include <queue>
#include <span>
#include <utility>

#include "proof/box/sparse_solver.hpp"
#include "proof/graph/float_steps.hpp"
#include "proof/graph/lane_steps.hpp"

namespace isoroot {
namespace {

// Either kind of Jacobian then takes some hundred megabytes.
constexpr std::size_t most_jacobian_entries = 1 << 23, most_dense_entries = 1 << 21;

// One lane of doubles, which notes as FloatSteps does whether all was defined.
struct DoubleSteps : LaneSteps<1> {
  using LaneSteps::LaneSteps;
  bool has_bounds = true;

  [[nodiscard]] bool is_defined() const { return has_bounds; }
  [[nodiscard]] Value atan2(const Value& y, const Value& x) {
    has_bounds = has_bounds && !lane::any(both(lane::holds_zero(y), lane::holds_zero(x)));
    return LaneSteps::atan2(y, x);
  }
};

// Whether a step has a value that need not be worked out.
bool take_fixed(const Tape::Step& step, LaneInterval<1>& value) {
  value = lane::between<1>(step.value.lower, step.value.upper);
  return step.is_fixed;
}
bool take_fixed(const Tape::Step& /*step*/, Interval<Float>& /*value*/) { return false; }

// A step whose operand is inside its domain's closure, and whose value is bounded, is defined.
void check_inside(DoubleSteps& a, const LaneInterval<1>& x,
                  Ends limits = {-lane::infinity, lane::infinity}) {
  a.has_bounds = a.has_bounds && limits.lower < x.lower.v && x.lower.v <= x.upper.v &&
                 x.upper.v < limits.upper;
}
void check_inside(FloatSteps& a, const Interval<Float>& x, Ends /*limits*/ = {}) {
  a.check_size(x);
}

template <class A>
class TapeWalk {
 public:
  using V = typename A::Value;

  TapeWalk(const Tape& tape, std::span<const std::uint32_t> needed, A arithmetic, std::vector<V> x)
      : tape_(tape), needed_(needed), a_(std::move(arithmetic)), values_(std::move(x)) {
    for (const V& side : values_) check_inside(a_, side);
    values_.resize(tape.steps.size());
    for (const std::uint32_t k : needed) {
      if (!a_.is_defined()) return;
      if (!take_fixed(tape.steps[k], values_[k])) check_inside(a_, values_[k] = value_of(k));
    }
  }

  [[nodiscard]] std::vector<V> values() const {
    std::vector<V> all;
    if (!a_.is_defined()) return all;
    for (const std::uint32_t k : tape_.equations) all.push_back(values_[k]);
    return all;
  }

  // By the chain rule, in reverse mode.
  [[nodiscard]] SparseMatrix<V> jacobian() {
    std::vector<std::array<V, 2>> slopes(values_.size());
    for (const std::uint32_t k : needed_) {
      const Tape::Step& step = tape_.steps[k];
      if (step.kind == Tape::Kind::sum || step.is_fixed || !a_.is_defined()) continue;
      slopes[k] = slopes_of_step(a_, tape_, k, first_operand(k), second_operand(k), values_[k]);
      for (const V& slope : slopes[k]) check_inside(a_, slope);
    }
    if (!a_.is_defined()) return {};
    SparseMatrix<V> matrix;
    std::vector<V> adjoints(values_.size());
    std::vector<char> is_reached(values_.size());
    std::priority_queue<std::uint32_t> reached;
    const auto pass = [&](std::uint32_t k, const V& share) {
      if (tape_.steps[k].is_fixed) return;
      if (is_reached[k] == 0) reached.push(k);
      adjoints[k] = std::exchange(is_reached[k], 1) != 0 ? adjoints[k] + share : share;
    };
    for (const std::uint32_t equation : tape_.equations) {
      for (pass(equation, a_.exactly(1)); !reached.empty();) {
        const std::uint32_t k = reached.top();
        const Tape::Step& step = tape_.steps[k];
        reached.pop();
        is_reached[k] = 0;
        if (k < tape_.unknowns) {
          check_inside(a_, adjoints[k]);
          matrix.add(k, adjoints[k]);
        } else if (step.kind == Tape::Kind::sum) {
          for (std::uint32_t t = step.left; t < step.right; ++t)
            pass(tape_.terms[t].step, a_.times_factor(t, adjoints[k]));
        } else {
          pass(step.left, adjoints[k] * slopes[k][0]);
          if (step.is_binary()) pass(step.right, adjoints[k] * slopes[k][1]);
        }
      }
      matrix.end_row();
      if (matrix.entries.size() > most_jacobian_entries) return {};
    }
    return a_.is_defined() ? std::move(matrix) : SparseMatrix<V>();
  }

  [[nodiscard]] std::vector<V> dense_jacobian() {
    const std::size_t n = tape_.unknowns;
    if (tape_.equations.size() * n > most_dense_entries) return {};
    const SparseMatrix<V> sparse = jacobian();
    std::vector<V> matrix(sparse.rows() * n, a_.exactly(0));
    for (std::size_t i = 0; i < sparse.rows(); ++i) {
      for (std::uint32_t e = sparse.starts[i]; e < sparse.starts[i + 1]; ++e)
        matrix[i * n + sparse.columns[e]] = sparse.entries[e];
    }
    return matrix;
  }

 private:
  // Cut off at 0, a power above 1 has the slope q max(u, 0)^(q - 1).
  [[nodiscard]] bool is_extended(std::uint32_t k) const {
    return tape_.steps[k].calls(Function::power) && tape_.numbers[k] > 1;
  }
  [[nodiscard]] V first_operand(std::uint32_t k) {
    const V& u = values_[tape_.steps[k].left];
    return is_extended(k) ? a_.maximum(u, a_.exactly(0)) : u;
  }
  [[nodiscard]] const V& second_operand(std::uint32_t k) const {
    const Tape::Step& step = tape_.steps[k];
    return values_[step.is_binary() ? step.right : step.left];
  }
  [[nodiscard]] V value_of(std::uint32_t k) {
    if (tape_.steps[k].kind == Tape::Kind::sum) return value_of_step(a_, tape_, k, values_.data());
    const V u = first_operand(k);
    if (!is_extended(k)) check_inside(a_, u, domain_of(tape_.steps[k]));
    return apply_step(a_, tape_, k, u, second_operand(k));
  }

  const Tape& tape_;
  std::span<const std::uint32_t> needed_;
  A a_;
  std::vector<V> values_;
};

TapeWalk<DoubleSteps> walk_over(const Tape& tape, std::span<const std::uint32_t> needed,
                                const Box<double>& x) {
  std::vector<LaneInterval<1>> sides;
  for (const Interval<double>& side : x) sides.push_back({side.lower(), side.upper()});
  return {tape, needed, DoubleSteps(tape), std::move(sides)};
}

TapeWalk<FloatSteps> walk_over(const Tape& tape, std::span<const std::uint32_t> needed,
                               Box<Float> x) {
  int precision = Float::least_precision;
  for (const Interval<Float>& side : x)
    precision = std::max({precision, side.lower().precision(), side.upper().precision()});
  for (Interval<Float>& side : x) side = with_precision(side, precision);
  return {tape, needed, FloatSteps(tape, precision), std::move(x)};
}

Box<double> out_of_lanes(const std::vector<LaneInterval<1>>& x) {
  Box<double> box;
  box.reserve(x.size());
  for (const LaneInterval<1>& side : x) box.emplace_back(side.lower.v, side.upper.v);
  return box;
}

}  // namespace

GraphSystem::GraphSystem(const expr::Model& model) : model_(model), tape_(tape_of(model)) {
  std::vector<bool> is_needed(tape_.steps.size());
  for (const std::uint32_t k : tape_.equations) is_needed[k] = true;
  for (auto k = static_cast<std::uint32_t>(tape_.steps.size()); k-- > tape_.unknowns;) {
    if (!is_needed[k]) continue;
    needed_.push_back(k);
    tape_.for_each_operand(tape_.steps[k],
                           [&](std::uint32_t operand) { is_needed[operand] = true; });
  }
  std::ranges::reverse(needed_);
}

Box<double> GraphSystem::enclose_values(const Box<double>& x) const {
  return out_of_lanes(walk_over(tape_, needed_, x).values());
}

Box<Float> GraphSystem::enclose_values(const Box<Float>& x) const {
  return walk_over(tape_, needed_, x).values();
}

Box<double> GraphSystem::enclose_jacobian(const Box<double>& x) const {
  return is_square() ? out_of_lanes(walk_over(tape_, needed_, x).dense_jacobian()) : Box<double>();
}

Box<Float> GraphSystem::enclose_jacobian(const Box<Float>& x) const {
  return is_square() ? enclose_slopes(x) : Box<Float>();
}

// A long sum that all equations share makes few terms and many entries, which only costs time.
bool GraphSystem::is_sparse() const {
  constexpr std::size_t entries_for_a_term = 4;
  return is_square() && size() >= least_sparse_unknowns &&
         tape_.terms.size() * entries_for_a_term <= size() * size();
}

SparseMatrix<Interval<double>> GraphSystem::enclose_sparse_jacobian(const Box<double>& x) const {
  if (!is_square()) return {};
  SparseMatrix<LaneInterval<1>> matrix = walk_over(tape_, needed_, x).jacobian();
  return {std::move(matrix.starts), std::move(matrix.columns), out_of_lanes(matrix.entries)};
}

Box<Float> GraphSystem::enclose_slopes(const Box<Float>& x) const {
  return walk_over(tape_, needed_, x).dense_jacobian();
}

Work GraphSystem::work_of_enclosure(int precision) const {
  // In multiplications of intervals, each of which takes a few of numbers.
  constexpr Work for_a_call = 20, for_an_interval = 4, of_doubles = 2;
  Work products = tape_.terms.size();
  if (!is_sparse()) products += size() * tape_.equations.size() / for_an_interval;
  for (const std::uint32_t k : needed_)
    products += tape_.steps[k].kind == Tape::Kind::call ? for_a_call : 2;
  return products * for_an_interval *
         (precision <= 53 ? of_doubles : work_of_multiplication(precision));
}

}  // namespace isoroot

#include "proof/optimum/relaxation.hpp"

#include <algorithm>
#include <map>

#include "proof/optimum/step_calculus.hpp"

namespace isoroot::optimize {
namespace {

// A row with a larger factor or column is left out, so that a solver's numbers do not overflow.
constexpr double largest_in_a_row = 0x1p240;
// A tangent is added where the point is off by this share of the step's interval.
constexpr double least_separation = 1e-3;
constexpr Work work_of_entry = 20, work_of_line = 120;

bool is_moderate(Ends x) { return greatest_size(x) < largest_in_a_row; }

}  // namespace

Relaxation::Relaxation(const NonlinearProgram& program)
    : program_(program), slopes_(program.shapes.size()), bends_(program.shapes.size()) {
  const auto next_column = [&] {
    return Form{{{static_cast<std::uint32_t>(steps_.size()), just(1)}}, just(0)};
  };
  // A step that only u log u uses, or that has cancelled, needs no column.
  std::vector<bool> is_needed(program.shapes.size());
  is_needed[program.objective] = true;
  for (const Constraint& g : program.constraints) is_needed[g.step] = true;
  for (std::size_t k = is_needed.size(); k-- > 0;) {
    const Tape::Step& step = program.tape.steps[k];
    if (is_needed[k] && program.shapes[k] == Shape::unary) {
      is_needed[step.left] = true;
    } else if (is_needed[k]) {
      program.tape.for_each_operand(step, [&](std::uint32_t from) { is_needed[from] = true; });
    }
  }
  for (std::uint32_t k = 0; k < program.shapes.size(); ++k) {
    const Tape::Step& step = program.tape.steps[k];
    Form form{{}, step.is_fixed ? step.value : step.number};
    if (!is_needed[k] && program.shapes[k] != Shape::unknown) {
      form.offset = whole_line;
    } else if (program.shapes[k] == Shape::linear) {
      std::map<std::uint32_t, Ends> sum;
      program.for_each_term(k, [&](std::uint32_t operand, Ends factor) {
        form.offset += factor * forms_[operand].offset;
        for (const Form::Term& term : forms_[operand].terms)
          sum[term.column] += term.factor * factor;
      });
      for (const auto& [column, factor] : sum) form.terms.push_back({column, factor});
    } else if (!step.is_fixed) {
      form = next_column();
      steps_.push_back(k);
    }
    forms_.push_back(std::move(form));
  }
  forms_.push_back(next_column());
}

// The sum lies in the range. What the entries' rounding loses goes into that.
void Relaxation::add_row(std::uint32_t owner, std::initializer_list<Summand> summands, Ends range) {
  const std::size_t before = linear_.entries.size();
  bool is_usable = true;
  for (const auto& [step, factor] : summands) {
    is_usable = is_usable && std::abs(factor) < largest_in_a_row;
    if (!is_usable || factor == 0) continue;
    const Form& form = forms_[step];
    if (form.offset != just(0)) range += -factor * form.offset;
    for (const Form::Term& term : form.terms) {
      const Ends column = linear_.columns[term.column];
      const Ends exact = term.factor == just(1) ? just(factor) : factor * term.factor;
      is_usable = is_usable && is_moderate(column) && is_moderate(exact);
      if (!is_usable) break;
      const double rounded = centre_of(exact);
      linear_.entries.push_back({term.column, rounded});
      if (exact.lower == exact.upper) continue;
      const double size = greatest_size(column);
      range += reach_from(rounded, exact) * Ends{-size, size};
    }
    work_ += work_of_entry * form.terms.size();
  }
  if (!is_usable || range == whole_line) return linear_.entries.resize(before);
  linear_.end_row(range);
  owners_.push_back(owner);
}

// For z = u v. (u - a)(v - b) has a known sign at each corner (a, b).
void Relaxation::add_product(std::uint32_t owner, std::uint32_t z, std::uint32_t u,
                             std::uint32_t v) {
  if (!is_moderate(values_[u]) || !is_moderate(values_[v])) return;
  for (const bool is_u_low : {true, false}) {
    for (const bool is_v_low : {true, false}) {
      const double a = is_u_low ? values_[u].lower : values_[u].upper;
      const double b = is_v_low ? values_[v].lower : values_[v].upper;
      const Ends sign = is_u_low == is_v_low ? Ends{0, lane::infinity} : Ends{-lane::infinity, 0};
      add_row(owner, {{z, 1}, {u, -b}, {v, -a}}, sign - a * just(b));
    }
  }
}

void Relaxation::add_tangent(std::uint32_t k, double p) {
  const UnaryStep function(program_, k);
  const std::uint32_t u = program_.arguments[k];
  const Ends z = function.value(just(p)), slope = function.slope(just(p), z);
  work_ += work_of_line;
  if (!is_moderate(z) || !is_moderate(slope)) return;
  const double a = centre_of(slope);
  const Ends d = values_[u] - just(p);
  Ends rest = (slope - just(a)) * d + 0.5 * (bends_[k] * squared(d));
  if (has_bounds(slopes_[k])) rest = common_part(rest, (slopes_[k] - just(a)) * d);
  add_row(k, {{k, 1}, {u, -a}}, z - a * just(p) + rest);
}

void Relaxation::add_unary(std::uint32_t k) {
  const UnaryStep function(program_, k);
  const Ends u = values_[program_.arguments[k]];
  slopes_[k] = bends_[k] = whole_line;
  if (!is_moderate(u) || u.lower == u.upper) return;
  const Ends z = function.value(u), slope = function.slope(u, z);
  if (has_bounds(z)) slopes_[k] = slope;
  bends_[k] = function.bend(u, z, slope);
  if (bends_[k] == whole_line && !has_bounds(slopes_[k])) return;
  add_tangent(k, centre_of(u));
  if (bends_[k] == whole_line) return;
  add_tangent(k, u.lower);
  add_tangent(k, u.upper);
  const Ends first = function.value(just(u.lower)), last = function.value(just(u.upper));
  work_ += 2 * work_of_line;
  // A function that is not bounded on u may have no value at an end.
  if (!is_moderate(z) || !is_moderate(first) || !is_moderate(last)) return;
  const double a = (centre_of(last) - centre_of(first)) / breadth(u);
  if (!std::isfinite(a)) return;
  const Ends sag{0, (0.125 * squared(just(u.upper) - just(u.lower))).upper};
  add_row(k, {{k, 1}, {program_.arguments[k], -a}},
          hull_of(first - a * just(u.lower), last - a * just(u.upper)) - bends_[k] * sag);
}

void Relaxation::add_binary(std::uint32_t k) {
  const Tape& tape = program_.tape;
  const Tape::Step& step = tape.steps[k];
  const Ends u = values_[step.left], v = values_[step.right];
  if (!is_moderate(u) || !is_moderate(v)) return;
  if (step.kind == Tape::Kind::maximum) {
    add_row(k, {{k, 1}, {step.left, -1}}, {0, lane::infinity});
    add_row(k, {{k, 1}, {step.right, -1}}, {0, lane::infinity});
    // z - u - a (v - u) is convex in v - u. Both a and 1 - a are exact.
    const Ends d = v - u;
    const double share = d.upper <= 0 ? 0 : d.lower >= 0 ? 1 : d.upper / breadth(d);
    const double a = (share + 1) - 1;
    const auto at = [&](double end) { return just(std::max(end, 0.0)) - a * just(end); };
    return add_row(k, {{k, 1}, {step.left, a - 1}, {step.right, -a}},
                   {-lane::infinity, hull_of(at(d.lower), at(d.upper)).upper});
  }
  const Ends z = binary_value(tape, k, u, v);
  const auto [by_u, by_v] = binary_slopes(tape, k, u, v, z);
  work_ += 4 * work_of_line;
  if (!is_moderate(z) || !is_moderate(by_u) || !is_moderate(by_v)) return;
  if (step_domain(step, u, v, z) != expr::Domain::smooth) return;
  const Ends cu = just(centre_of(u)), cv = just(centre_of(v));
  const double a = centre_of(by_u), b = centre_of(by_v);
  add_row(k, {{k, 1}, {step.left, -a}, {step.right, -b}},
          binary_value(tape, k, cu, cv) - a * cu - b * cv + (by_u - just(a)) * (u - cu) +
              (by_v - just(b)) * (v - cv));
}

void Relaxation::build(std::span<const Ends> values) {
  values_.assign(values.begin(), values.end());
  linear_.columns.clear();
  linear_.rows.clear();
  linear_.entries.clear();
  owners_.clear();
  for (const std::uint32_t k : steps_) linear_.columns.push_back(values[k]);
  linear_.columns.push_back(values[program_.objective]);
  const auto last = static_cast<std::uint32_t>(values.size());
  add_row(program_.objective, {{last, 1}, {program_.objective, -1}}, just(0));
  for (std::uint32_t k = program_.tape.unknowns; k < last; ++k) {
    const Tape::Step& step = program_.tape.steps[k];
    const Shape shape = program_.shapes[k];
    if (forms_[k].terms.empty()) continue;
    if (shape == Shape::linear && forms_[k].terms.size() > 1) {
      add_row(k, {{k, 1}}, k == program_.objective ? program_.tape.ranges[k] : values[k]);
    } else if (shape == Shape::unary) {
      add_unary(k);
    } else if (shape == Shape::binary) {
      add_binary(k);
    } else if (shape == Shape::product) {
      add_product(k, k, step.left, step.right);
      // z = u/w is also u = z w.
      for (const std::uint32_t factor : {step.left, step.right}) {
        const Tape::Step& divisor = program_.tape.steps[factor];
        if (divisor.calls(Function::reciprocal))
          add_product(k, step.left + step.right - factor, k, divisor.left);
      }
    }
  }
}

double Relaxation::value_at(std::uint32_t k, std::span<const double> point) const {
  double sum = forms_[k].offset.lower;
  for (const Form::Term& term : forms_[k].terms) sum += term.factor.lower * point[term.column];
  return sum;
}

bool Relaxation::separate(std::span<const double> point) {
  const std::size_t before = linear_.rows.size();
  for (std::size_t column = 0; column < steps_.size(); ++column) {
    const std::uint32_t k = steps_[column];
    if (program_.shapes[k] != Shape::unary || (bends_[k].lower < 0 && 0 < bends_[k].upper))
      continue;
    const Ends u = values_[program_.arguments[k]];
    const double p = value_at(program_.arguments[k], point);
    if (!(u.lower < p && p < u.upper)) continue;
    const double miss = UnaryStep(program_, k).value(just(p)).lower - point[column];
    work_ += work_of_line / 2;
    if ((bends_[k].upper > 0 ? miss : -miss) > least_separation * breadth(values_[k]))
      add_tangent(k, p);
  }
  return linear_.rows.size() > before;
}

}  // namespace isoroot::optimize

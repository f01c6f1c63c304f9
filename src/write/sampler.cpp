#include "write/sampler.hpp"

#include <cmath>
#include <cstdlib>

#include "expr/enclosure.hpp"
#include "poly/lifter.hpp"

namespace isoroot::write {
namespace {

constexpr int deepest_for_doubles = 24;  // It leaves half of their bits for cancellation.
constexpr std::int64_t bits_of_double_range = 1000;
constexpr std::int64_t largest_sampled_bits = 1 << 20;  // Nested powers must not overflow a Float.
constexpr double series_work = 300;                     // Of a function, in products.

// Not finite where a double will not do.
double in_double(const Call& call, double x) {
  switch (call.function) {
    case Function::power:
      return std::pow(x, call.exponent.convert_to<double>());
    case Function::cbrt:
      return std::cbrt(x);
    case Function::sin:
      return std::sin(x);
    case Function::cos:
      return std::cos(x);
    case Function::tan:
      return std::tan(x);
    default:
      return NAN;
  }
}

std::optional<Float> sampled_call(const Call& call, const Float& x, bool in_doubles,
                                  int precision) {
  if (x.magnitude() > largest_sampled_bits) return std::nullopt;
  if (x.sign() != 0 && x.magnitude() < -largest_sampled_bits) return std::nullopt;
  if (call.function == Function::abs) return abs(x);
  if (call.function == Function::reciprocal && x.sign() != 0) return Float(1.0) / x;
  if (call.function == Function::power && x.sign() < 0) return std::nullopt;
  if (in_doubles && std::abs(x.magnitude()) < bits_of_double_range) {
    if (const double value = in_double(call, x.to_double()); std::isnormal(value)) return value;
  }
  const auto value = expr::enclose(call.function, call.exponent, x, precision).values;
  return value ? std::optional(value->lower()) : std::nullopt;
}

}  // namespace

Sampler::Sampler(const WrittenSystem& system, const Polynomial& p, int depth)
    : precision_(sampler_precision(depth)),
      in_doubles_(depth <= deepest_for_doubles),
      graph_(expr::graph_of(system, {&p, 1})),
      divides_(graph_.nodes.size()),
      fixed_(graph_.nodes.size()) {
  for (std::size_t k = graph_.nodes.size(); k-- > 0;) {
    const expr::Node& node = graph_.nodes[k];
    const bool has_factors =
        divides_[k] && (node.op == expr::Op::multiply || node.op == expr::Op::power);
    if (has_factors || node.function == Function::reciprocal) divides_[node.left] = true;
    if (has_factors && node.operands() > 1) divides_[node.right] = true;
  }
}

double Sampler::work() const {
  double products = 0;
  for (const expr::Node& node : graph_.nodes) {
    if (node.varies) products += node.op == expr::Op::call && !in_doubles_ ? series_work : 1;
  }
  return products * precision_ / 64;
}

Float Sampler::constant(const expr::Fraction& q) {
  if (!fixed_[node_]) fixed_[node_] = Float::from(to_rational(q), precision_);
  return *fixed_[node_];
}

Float Sampler::call(Function function, const expr::Fraction& exponent, const Float& u) {
  if (fixed_[node_] || !branch_) return fixed_[node_].value_or(0.0);
  const bool varies = graph_.nodes[node_].varies;
  const std::optional<Float> value =
      sampled_call({function, {}, to_rational(exponent)}, u, varies && in_doubles_, precision_);
  if (!varies) fixed_[node_] = value;
  // The value may jump where the argument, or the cosine of it, changes sign.
  const bool breaks = function == Function::reciprocal || function == Function::tan ||
                      (function == Function::abs && divides_[node_]);
  if (!value) {
    branch_.reset();
  } else if (varies && breaks) {
    const bool side = function == Function::tan ? std::cos(u.to_double()) < 0 : u.sign() < 0;
    branch_ = 3 * *branch_ + (side ? 1 : 0);  // An odd factor never shifts a side out.
  }
  return value.value_or(0.0);
}

Sample Sampler::at(const Float& x, const Float& y) {
  point_ = {x, y};
  branch_ = 0;
  const Float value = evaluate(graph_, *this)[0];
  return {branch_ ? value : Float(), branch_};
}

}  // namespace isoroot::write

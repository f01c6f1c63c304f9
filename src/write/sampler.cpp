#include "write/sampler.hpp"

#include <cmath>
#include <cstdlib>

#include "expr/dependence.hpp"
#include "expr/enclosure.hpp"

namespace isoroot::write {
namespace {

constexpr int deepest_for_doubles = 20;  // Two roots that close together cancel 40 bits.
constexpr std::int64_t bits_of_double_range = 1000;
constexpr std::int64_t largest_sampled_bits = 1 << 20;  // Nested powers must not overflow a Float.
constexpr double series_work = 300;                     // Of a function, in products.

// Not finite where a double will not do.
double in_double(Function function, const expr::Fraction& exponent, double x) {
  const auto number = [&] { return to_rational(exponent).convert_to<double>(); };
  switch (function) {
    case Function::cbrt:
      return std::cbrt(x);
    case Function::sin:
      return std::sin(x);
    case Function::cos:
      return std::cos(x);
    case Function::tan:
      return std::tan(x);
    case Function::exp:
      return std::exp(x);
    case Function::log:
      return std::log(x);
    case Function::asin:
      return std::asin(x);
    case Function::acos:
      return std::acos(x);
    case Function::atan:
      return std::atan(x);
    case Function::sinh:
      return std::sinh(x);
    case Function::cosh:
      return std::cosh(x);
    case Function::tanh:
      return std::tanh(x);
    case Function::asinh:
      return std::asinh(x);
    case Function::acosh:
      return std::acosh(x);
    case Function::atanh:
      return std::atanh(x);
    case Function::erf:
      return std::erf(x);
    case Function::erfc:
      return std::erfc(x);
    case Function::power:
      return std::pow(x, number());
    case Function::besselj:
      return jn(static_cast<int>(number()), x);
    case Function::bessely:
      return yn(static_cast<int>(number()), x);
    case Function::reciprocal:
    case Function::abs:
    case Function::pi:
      break;
  }
  return NAN;
}

bool is_within_bits(const Float& x, std::int64_t bits) {
  return x.sign() == 0 || std::abs(x.magnitude()) < bits;
}

std::optional<Float> member_of(const expr::Enclosure& x) {
  if (!x.values || x.domain == expr::Domain::nowhere) return std::nullopt;
  return x.values->lower();
}

}  // namespace

std::optional<Float> sampled_call(Function function, const expr::Fraction& exponent, const Float& x,
                                  int precision) {
  if (!is_within_bits(x, largest_sampled_bits)) return std::nullopt;
  if (function == Function::abs) return abs(x);
  if (function == Function::reciprocal && x.sign() != 0) return Float(1.0) / x;
  if (function == Function::exp && x < Float(-0.5 * largest_sampled_bits)) return Float();
  return member_of(expr::enclose(function, to_rational(exponent), x, precision));
}

std::optional<Float> sampled_power(const Float& x, std::uint32_t exponent) {
  if (!is_within_bits(x, largest_sampled_bits)) return std::nullopt;
  return expr::Arithmetic<Float>::power(x, exponent);
}

std::optional<Float> sampled_atan2(const Float& y, const Float& x, int precision) {
  return member_of(expr::Enclosing({}, precision).atan2({y}, {x}));
}

Sampler::Sampler(const expr::Graph& graph, std::size_t output, int depth)
    : precision_(sampler_precision(depth)),
      in_doubles_(depth <= deepest_for_doubles),
      graph_(expr::subgraph(graph, {&graph.outputs[output], 1})),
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
    const bool is_series =
        node.op == expr::Op::call || node.op == expr::Op::real_power || node.op == expr::Op::atan2;
    if (node.varies) products += is_series && !in_doubles_ ? series_work : 1;
  }
  return products * precision_ / 64;
}

Float Sampler::constant(const expr::Fraction& q) {
  if (!fixed_[node_]) fixed_[node_] = Float::from(to_rational(q), precision_);
  return *fixed_[node_];
}

std::optional<Float> Sampler::value_of(Function function, const expr::Fraction& exponent,
                                       const Float& u) const {
  if (in_doubles_ && graph_.nodes[node_].varies && is_within_bits(u, bits_of_double_range)) {
    const double value = in_double(function, exponent, u.to_double());
    if (std::isnormal(value)) return value;
  }
  return sampled_call(function, exponent, u, precision_);
}

Float Sampler::noted(const std::optional<Float>& value) {
  if (!graph_.nodes[node_].varies) fixed_[node_] = value;
  if (!value) sample_.branch.reset();
  return value.value_or(0.0);
}

Float Sampler::call(Function function, const expr::Fraction& exponent, const Float& u) {
  if (is_settled()) return fixed_[node_].value_or(0.0);
  // The value may jump where the argument, or the cosine of it, changes sign.
  const bool breaks = function == Function::reciprocal || function == Function::tan ||
                      (function == Function::abs && divides_[node_]);
  if (breaks && graph_.nodes[node_].varies) {
    const bool side = function == Function::tan ? std::cos(u.to_double()) < 0 : u.sign() < 0;
    // An odd factor never shifts a side out.
    sample_.branch = 3 * sample_.branch.value_or(0) + (side ? 1 : 0);
  }
  return noted(value_of(function, exponent, u));
}

Float Sampler::power(const Float& u, std::uint32_t exponent) {
  return is_settled() ? fixed_[node_].value_or(0.0) : noted(sampled_power(u, exponent));
}

Float Sampler::real_power(const Float& u, const Float& v) {
  if (is_settled()) return fixed_[node_].value_or(0.0);
  if (u.sign() == 0 && v.sign() > 0) return u;
  const std::optional<Float> log = u == 1.0 ? Float() : value_of(Function::log, {}, u);
  return noted(log ? value_of(Function::exp, {}, v * *log) : std::nullopt);
}

Float Sampler::atan2(const Float& y, const Float& x) {
  if (is_settled()) return fixed_[node_].value_or(0.0);
  if (!graph_.nodes[node_].varies) return noted(sampled_atan2(y, x, precision_));
  if (x.sign() < 0)
    (y.sign() < 0 ? sample_.below : sample_.above) |= std::uint64_t{1} << node_ % 64;
  const bool fits = is_within_bits(y, bits_of_double_range) &&
                    is_within_bits(x, bits_of_double_range) && y.sign() != 0;
  if (in_doubles_ && fits) return std::atan2(y.to_double(), x.to_double());
  return noted(sampled_atan2(y, x, precision_));
}

Sample Sampler::at(const Float& x, const Float& y) {
  point_ = {x, y};
  sample_ = {};
  const Float value = evaluate(graph_, *this)[0];
  if (sample_.branch) sample_.value = value;
  return sample_;
}

}  // namespace isoroot::write

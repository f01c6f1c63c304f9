#include "referee/model_map.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "expr/enclosure.hpp"

namespace isoroot::referee {
namespace {

using Range = Interval<Float>;
using expr::Enclosing;

// No power of a number within 2^(+-2^28) overflows a Float's exponent.
constexpr std::int64_t most_magnitude = std::int64_t{1} << 28;
// Beyond this, a function's series would take seconds.
constexpr std::int64_t most_bits = 1 << 16;

/// Thrown where a node may be undefined, unbounded or not Lipschitz somewhere in the box.
struct NoBound {};

Range bounds_of(const expr::Enclosure& x) {
  if (!x.values || x.domain < expr::Domain::throughout) throw NoBound();
  const Float size = magnitude_of(*x.values);
  if (size.magnitude() > most_magnitude) throw NoBound();
  const auto is_tiny = [](const Float& end) {
    return end.sign() != 0 && end.magnitude() < -most_magnitude;
  };
  const Float tiny = power_of_two(-most_magnitude);
  const Float& lower = x.values->lower();
  const Float& upper = x.values->upper();
  return {is_tiny(lower) ? -tiny : lower, is_tiny(upper) ? tiny : upper};
}

struct Jet {
  Range value;
  std::map<std::uint32_t, Range> gradient = {};  // An entry that is left out is 0.
};

// With that value, and the gradient `slope` times that of u.
Jet chained(const Range& value, const Range& slope, Jet u) {
  for (auto& [k, entry] : u.gradient) entry = slope * entry;
  return {value, std::move(u.gradient)};
}

// With that value, and the sum of the two gradients.
Jet summed(const Range& value, Jet a, Jet b) {
  if (a.gradient.size() < b.gradient.size()) std::swap(a, b);
  for (const auto& [k, entry] : b.gradient) {
    const auto [known, is_new] = a.gradient.try_emplace(k, entry);
    if (!is_new) known->second = known->second + entry;
  }
  return {value, std::move(a.gradient)};
}

// The arithmetic of values with gradients. Without `differentiates`, all gradients are left out.
class Jets : public expr::Arithmetic<Jet> {
 public:
  Jets(const Vector& x, bool differentiates, const Stop& stop)
      : box_(x),
        precision_(static_cast<int>(std::min(x[0].bits, most_bits)) + Float::least_precision),
        enclosing_({}, precision_),
        differentiates_(differentiates),
        stop_(stop) {}

  void visit(const expr::Node& node) const {
    if (node.has_call && stop_.requested()) throw NoBound();
  }
  [[nodiscard]] Jet constant(const expr::Fraction& q) const {
    return {bounds_of(enclosing_.constant(q))};
  }
  [[nodiscard]] Jet variable(std::uint32_t k) const {
    const Enclosure& side = box_[k];
    const Range ends{Float(side.low, side.scale), Float(side.high, side.scale)};
    Jet x{bounds_of({with_precision(ends, precision_)})};
    if (differentiates_) x.gradient.emplace(k, with_precision(Range(Float(1.0)), precision_));
    return x;
  }
  static Jet negate(Jet a) {
    const Range value = -a.value;
    return chained(value, Range(Float(-1.0)), std::move(a));
  }
  static Jet add(Jet a, Jet b) {
    const Range value = a.value + b.value;
    return summed(value, std::move(a), std::move(b));
  }
  static Jet subtract(Jet a, Jet b) { return add(std::move(a), negate(std::move(b))); }
  static Jet multiply(Jet a, Jet b) {
    const Range s = a.value;
    const Range t = b.value;
    return summed(bounds_of({s * t}), chained(s, t, std::move(a)), chained(t, s, std::move(b)));
  }
  static Jet power(Jet a, std::uint32_t exponent) {
    const Range value = raised(a.value, exponent);
    const Range slope = Float(static_cast<double>(exponent)) * raised(a.value, exponent - 1);
    return chained(value, slope, std::move(a));
  }

  [[nodiscard]] Jet call(Function function, const expr::Fraction& exponent, Jet u) const {
    const Rational e = has_exponent(function) ? to_rational(exponent) : Rational();
    const Range value = of(function, u.value, e);
    if (u.gradient.empty()) return {value};
    const Range slope = derivative(function, e, u.value, value);
    return chained(value, slope, std::move(u));
  }

  [[nodiscard]] Jet real_power(Jet u, Jet v) const {
    if (u.gradient.empty() && u.value.lower() == 0.0 && u.value.upper() == 0.0 &&
        v.value.lower().sign() > 0)
      return u;
    return call(Function::exp, {}, multiply(std::move(v), call(Function::log, {}, std::move(u))));
  }

  static Jet maximum(Jet a, Jet b) {
    if (a.value.lower() > b.value.upper()) return a;
    if (b.value.lower() > a.value.upper()) return b;
    for (const auto& [k, entry] : a.gradient) b.gradient.try_emplace(k, Float());
    for (auto& [k, entry] : b.gradient) {
      const Range& other = a.gradient.try_emplace(k, Float()).first->second;
      entry = {std::min(entry.lower(), other.lower()), std::max(entry.upper(), other.upper())};
    }
    return {bounds_of(Enclosing::maximum({a.value}, {b.value})), std::move(b.gradient)};
  }

  [[nodiscard]] Jet atan2(Jet y, Jet x) const {
    const Range value = bounds_of(enclosing_.atan2({y.value}, {x.value}));
    if (y.gradient.empty() && x.gradient.empty()) return {value};
    // It jumps across the negative axis.
    if (holds_zero(y.value) && x.value.lower().sign() <= 0) throw NoBound();
    const Range scale = of(Function::reciprocal, raised(x.value, 2) + raised(y.value, 2));
    const Range by_y = x.value * scale;
    const Range by_x = -y.value * scale;
    return summed(value, chained(value, by_y, std::move(y)), chained(value, by_x, std::move(x)));
  }

 private:
  static Range raised(const Range& u, std::uint32_t exponent) {
    return bounds_of(Enclosing::power({u}, exponent));
  }
  [[nodiscard]] Range of(Function function, const Range& u, const Rational& exponent = {}) const {
    return bounds_of(expr::enclose(function, exponent, u, precision_));
  }

  // Of the function on u, where it has that value.
  [[nodiscard]] Range derivative(Function function, const Rational& e, const Range& u,
                                 const Range& value) const {
    using enum Function;
    const Float one(1.0);
    const auto inverse = [&](const Range& x) { return of(reciprocal, x); };
    const auto inverse_root = [&](const Range& x) { return inverse(of(power, x, ratio(1, 2))); };
    const auto bell = [&] {
      return Float(2.0) * inverse_root(of(pi, Range(Float()))) * of(exp, -raised(u, 2));
    };
    switch (function) {
      case reciprocal:
        return -raised(value, 2);
      case power:
        return constant(expr::fraction_of(e)).value *
               (e > 1 ? of(power, u, e - 1) : value * inverse(u));
      case cbrt:
        return inverse(Float(3.0) * raised(value, 2));
      case abs:
        return {Float(u.lower().sign() > 0 ? 1.0 : -1.0), Float(u.upper().sign() < 0 ? -1.0 : 1.0)};
      case sin:
        return of(cos, u);
      case cos:
        return -of(sin, u);
      case tan:
        return one + raised(value, 2);
      case exp:
        return value;
      case log:
        return inverse(u);
      case asin:
        return inverse_root((one - u) * (one + u));
      case acos:
        return -inverse_root((one - u) * (one + u));
      case atan:
        return inverse(one + raised(u, 2));
      case sinh:
        return of(cosh, u);
      case cosh:
        return of(sinh, u);
      case tanh:
        return one - raised(value, 2);
      case asinh:
        return inverse_root(one + raised(u, 2));
      case acosh:
        return inverse_root((u - one) * (u + one));
      case atanh:
        return inverse((one - u) * (one + u));
      case erf:
        return bell();
      case erfc:
        return -bell();
      case besselj:
      case bessely:
        if (e.is_zero()) return -of(function, u, 1);
        return Float(0.5) * (of(function, u, e - 1) - of(function, u, e + 1));
      case pi:
        break;
    }
    return Float();
  }

  const Vector& box_;
  int precision_;
  Enclosing enclosing_;
  bool differentiates_;
  const Stop& stop_;
};

// Of the equations and then the conditions. Empty if no bounds are known.
std::vector<Jet> jets_of(const expr::Model& model, const Vector& x, bool differentiates,
                         const Stop& stop) {
  try {
    Jets jets(x, differentiates, stop);
    return expr::evaluate(model.graph, jets);
  } catch (const NoBound&) {
    return {};
  }
}

Enclosure in_integers(const Range& x, std::int64_t bits) {
  const auto end = [bits](const Float& a) {
    return Enclosure{a.mantissa(), a.mantissa(), a.exponent(), bits};
  };
  return from_to(end(x.lower()), end(x.upper()));
}

}  // namespace

std::optional<Vector> ModelMap::values(const Vector& x) const {
  const std::vector<Jet> jets = jets_of(model_, x, false, stop_);
  if (jets.empty()) return std::nullopt;
  Vector values;
  for (std::size_t i = 0; i < x.size(); ++i)
    values.push_back(in_integers(jets[i].value, x[0].bits));
  return values;
}

std::optional<Matrix> ModelMap::jacobian(const Vector& x) const {
  if (x[0].bits > most_bits) return std::nullopt;
  const std::vector<Jet> jets = jets_of(model_, x, true, stop_);
  if (jets.empty()) return std::nullopt;
  Matrix rows(x.size(), Vector(x.size()));
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (const auto& [j, entry] : jets[i].gradient) rows[i][j] = in_integers(entry, x[0].bits);
  }
  return rows;
}

bool ModelMap::meets_conditions(const Vector& x) const {
  if (model_.conditions.empty()) return true;
  const std::vector<Jet> jets = jets_of(model_, x, false, stop_);
  for (std::size_t k = model_.equations(); k < jets.size(); ++k) {
    const Range& value = jets[k].value;
    const bool may_be_negative =
        model_.conditions[k - model_.equations()].relation == Relation::unequal;
    if (may_be_negative ? holds_zero(value) : value.lower().sign() <= 0) return false;
  }
  return !jets.empty();
}

}  // namespace isoroot::referee

#include "proof/fine/jets.hpp"

#include <algorithm>
#include <utility>

#include "expr/enclosure.hpp"
#include "number/series.hpp"

namespace isoroot {
namespace {

// Values and domains come from expr::Enclosing, and the other coefficients from each function's
// differential equation.
class JetArithmetic : public expr::Arithmetic<Jet> {
 public:
  using Real = Interval<Float>;

  JetArithmetic(std::span<const Jet> variables, int precision)
      : variables_(variables), precision_(precision), enclosing_({}, precision) {}

  [[nodiscard]] Jet constant(const expr::Fraction& q) const {
    return start(enclosing_.constant(q), 1);
  }
  [[nodiscard]] Jet variable(std::uint32_t k) const {
    Jet u = variables_[k];
    for (Real& c : u) c = with_precision(c, precision_);
    return u;
  }
  [[nodiscard]] static Jet negate(Jet a) {
    for (Real& c : a) c = -c;
    return a;
  }
  [[nodiscard]] static Jet add(Jet a, Jet b) {
    if (a.size() < b.size()) a.swap(b);
    for (std::size_t k = 0; k < b.size(); ++k) a[k] += b[k];
    return b.empty() ? Jet() : std::move(a);
  }
  [[nodiscard]] static Jet subtract(Jet a, Jet b) {
    return add(std::move(a), negate(std::move(b)));
  }
  [[nodiscard]] static Jet within(Jet value, const Jet& other) {
    return other.empty() ? Jet() : std::move(value);
  }

  [[nodiscard]] static Jet multiply(const Jet& a, const Jet& b) {
    if (a.empty() || b.empty()) return {};
    if (a.size() > b.size()) return multiply(b, a);
    Jet w = start(expr::Enclosing::multiply({a[0]}, {b[0]}), 1);
    for (std::size_t k = 1; k < b.size() && !w.empty(); ++k) {
      w.push_back(a[0] * b[k]);
      for (std::size_t j = 1; j <= k && j < a.size(); ++j) w[k] += a[j] * b[k - j];
    }
    return w;
  }

  [[nodiscard]] static Jet power(const Jet& a, std::uint32_t exponent) {
    if (exponent == 1 || a.empty()) return a;
    const Jet half = power(a, exponent / 2);
    Jet w = multiply(half, half);
    if (w.empty()) return w;
    // A square is not negative, and `multiply` has kept its size in range.
    w[0] = {std::max(w[0].lower(), Float()), w[0].upper()};
    return exponent % 2 == 0 ? w : multiply(w, a);
  }

  [[nodiscard]] static Jet maximum(const Jet& a, const Jet& b) {
    if (a.empty() || b.empty()) return {};
    Jet w = start(expr::Enclosing::maximum({a[0]}, {b[0]}), std::max(a.size(), b.size()));
    if (w.empty() || a.size() + b.size() == 2) return w;
    return a[0].lower() > b[0].lower() ? a : b;
  }

  [[nodiscard]] Jet atan2(const Jet& y, const Jet& x) const {
    if (y.empty() || x.empty()) return {};
    const Jet w = start(enclosing_.atan2({y[0]}, {x[0]}), std::max(y.size(), x.size()));
    const Jet scale = call(Function::reciprocal, {}, add(power(x, 2), power(y, 2)));
    return subtract(integral(w, y, multiply(x, scale)), integral(number(0), x, multiply(y, scale)));
  }

  [[nodiscard]] Jet call(Function f, const expr::Fraction& exponent, const Jet& u) const {
    if (u.empty()) return {};
    Jet w = start(enclosing_.call(f, exponent, {u[0]}), u.size());
    if (w.empty() || u.size() == 1) return w;
    const auto beside_one = [&](double sign) { return add(number(sign), power(u, 2)); };
    const auto inverse = [&](const Jet& a) { return call(Function::reciprocal, {}, a); };
    const auto inverse_root = [&](const Jet& a) {
      return inverse(call(Function::power, {1, 2}, a));
    };
    const auto slope_of_erf = [&] {
      const Jet scale = inverse_root({elementary::shifted(elementary::pi(precision_), -2)});
      return multiply(scale, call(Function::exp, {}, negate(power(u, 2))));
    };
    switch (f) {
      case Function::reciprocal:
        return powered(w, u, {-1});
      case Function::power:
        return powered(w, u, exponent);
      case Function::cbrt:
        return powered(w, u, {1, 3});
      case Function::abs:
        return u[0].lower().sign() > 0 ? u : negate(u);
      case Function::exp:
        while (w.size() < u.size()) w.push_back(chained(u, w, w.size()));
        return w;
      case Function::sin:
        return paired(w, u, call(Function::cos, {}, {u[0]}), -1);
      case Function::cos:
        return paired(w, u, negate(call(Function::sin, {}, {u[0]})), -1);
      case Function::sinh:
        return paired(w, u, call(Function::cosh, {}, {u[0]}), 1);
      case Function::cosh:
        return paired(w, u, call(Function::sinh, {}, {u[0]}), 1);
      case Function::tan:
        return integral(w, u, power(inverse(call(Function::cos, {}, u)), 2));
      case Function::tanh:
        return integral(w, u, power(inverse(call(Function::cosh, {}, u)), 2));
      case Function::log:
        return integral(w, u, inverse(u));
      case Function::asin:
        return integral(w, u, inverse_root(negate(beside_one(-1))));
      case Function::acos:
        return integral(w, u, negate(inverse_root(negate(beside_one(-1)))));
      case Function::atan:
        return integral(w, u, inverse(beside_one(1)));
      case Function::asinh:
        return integral(w, u, inverse_root(beside_one(1)));
      case Function::acosh:
        return integral(w, u, inverse_root(beside_one(-1)));
      case Function::atanh:
        return integral(w, u, negate(inverse(beside_one(-1))));
      case Function::erf:
        return integral(w, u, slope_of_erf());
      case Function::erfc:
        return integral(w, u, negate(slope_of_erf()));
      case Function::besselj:
      case Function::bessely:
        return bessel(f, exponent.above.convert_to<int>(), u);
      case Function::pi:
        break;
    }
    return w;
  }

 private:
  // The value alone, for operands whose jets have that length.
  [[nodiscard]] static Jet start(const expr::Enclosure& value, std::size_t length) {
    const expr::Domain needed = length == 1 ? expr::Domain::throughout : expr::Domain::smooth;
    return value.values && value.domain >= needed ? Jet{*value.values} : Jet();
  }
  [[nodiscard]] Jet number(double x) const { return {elementary::point(x, precision_)}; }

  // Coefficient k > 0 of a w with w' = slope u'.
  [[nodiscard]] static Real chained(const Jet& u, const Jet& slope, std::size_t k) {
    Real sum(Float{});
    for (std::size_t j = 1; j <= k; ++j)
      sum += u[j] * coefficient_of(slope, k - j) * Float(static_cast<double>(j));
    return elementary::divided(sum, static_cast<double>(k));
  }

  // These three go on from the value w. Here w' = slope u'.
  [[nodiscard]] static Jet integral(Jet w, const Jet& u, const Jet& slope) {
    if (w.empty() || slope.empty()) return {};
    while (w.size() < u.size()) w.push_back(chained(u, slope, w.size()));
    return w;
  }
  // w' = slope u' and slope' = sign w u'.
  [[nodiscard]] static Jet paired(Jet w, const Jet& u, Jet slope, double sign) {
    if (slope.empty()) return {};
    for (std::size_t k = 1; k < u.size(); ++k) {
      w.push_back(chained(u, slope, k));
      slope.push_back(chained(u, w, k) * Float(sign));
    }
    return w;
  }
  // u w' = q w u', where u is not 0.
  [[nodiscard]] Jet powered(Jet w, const Jet& u, const expr::Fraction& q) const {
    const Real inverse = elementary::reciprocal(u[0], precision_).value();
    const Real exponent = elementary::enclosure(to_rational(q), precision_);
    for (std::size_t k = 1; k < u.size(); ++k) {
      const Real next = exponent * chained(u, w, k);
      w.emplace_back(Float());
      w[k] = (next - chained(w, u, k)) * inverse;
    }
    return w;
  }

  // From C_n' = (C_(n-1) - C_(n+1)) / 2 and C_(-n) = (-1)^n C_n.
  [[nodiscard]] Jet bessel(Function f, int order, const Jet& u) const {
    const int degree = static_cast<int>(u.size()) - 1;
    Jet row;  // Coefficient k, at u[0], of the orders within degree - k of this one.
    for (int n = order - degree; n <= order + degree; ++n) {
      const Jet value = call(f, {std::abs(n)}, {u[0]});
      if (value.empty()) return {};
      row.push_back(n % 2 < 0 ? -value[0] : value[0]);
    }
    Jet change = u;
    change[0] = Real(Float());
    Jet w = {row[degree]};
    Jet product = number(1);
    for (int k = 1; k <= degree; ++k) {
      for (int m = 0; m <= 2 * (degree - k); ++m)
        row[m] = elementary::divided(row[m] - row[m + 2], 2 * k);
      product = multiply(product, change);
      w = add(std::move(w), multiply({row[degree - k]}, product));
    }
    return w;
  }

  std::span<const Jet> variables_;
  int precision_;
  expr::Enclosing enclosing_;
};

}  // namespace

std::vector<Jet> jets_of(const expr::Graph& graph, std::span<const Jet> variables, int precision) {
  JetArithmetic arithmetic(variables, precision);
  return expr::evaluate(graph, arithmetic);
}

}  // namespace isoroot

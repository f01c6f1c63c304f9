#include "proof/fine/half_lines.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "expr/enclosure.hpp"

namespace isoroot {
namespace {

// Bounds on an expression wherever it is defined. A missing one is infinite.
struct HalfLines {
  std::optional<Float> lower, upper;
  bool is_nowhere = false;

  [[nodiscard]] bool is_at_least_zero() const { return lower && lower->sign() >= 0; }
  [[nodiscard]] bool is_at_most_zero() const { return upper && upper->sign() <= 0; }
};

// It is expr::Enclosing wherever that has bounds.
class HalfLineArithmetic : public expr::Arithmetic<HalfLines> {
 public:
  explicit HalfLineArithmetic(const Box<Float>& x) : enclosing_(x, x[0].lower().precision()) {}

  [[nodiscard]] Value constant(const expr::Fraction& q) const {
    return from(enclosing_.constant(q));
  }
  [[nodiscard]] Value variable(std::uint32_t k) const { return from(enclosing_.variable(k)); }
  [[nodiscard]] static Value within(Value a, const Value& b) {
    a.is_nowhere = a.is_nowhere || b.is_nowhere;
    return a;
  }
  [[nodiscard]] static Value negate(const Value& a) {
    const auto minus = [](const std::optional<Float>& x) { return x ? std::optional(-*x) : x; };
    return {minus(a.upper), minus(a.lower), a.is_nowhere};
  }
  [[nodiscard]] static Value add(const Value& a, const Value& b) {
    Value sum{{}, {}, a.is_nowhere || b.is_nowhere};
    if (a.lower && b.lower) sum.lower = Outward<Float>::add_down(*a.lower, *b.lower);
    if (a.upper && b.upper) sum.upper = Outward<Float>::add_up(*a.upper, *b.upper);
    return sum;
  }
  [[nodiscard]] static Value subtract(const Value& a, const Value& b) { return add(a, negate(b)); }

  [[nodiscard]] static Value multiply(const Value& a, const Value& b) {
    Value product = from(expr::Enclosing::multiply(to(a), to(b)));
    if (product.lower || product.is_nowhere) return product;
    if (a.is_at_least_zero())
      return {least_product(a, b), negate({least_product(a, negate(b)), {}}).upper};
    if (a.is_at_most_zero()) return negate(multiply(negate(a), b));
    return b.is_at_least_zero() || b.is_at_most_zero() ? multiply(b, a) : product;
  }

  [[nodiscard]] static Value power(const Value& a, std::uint32_t exponent) {
    const auto at = [&](const expr::Enclosure& u) { return expr::Enclosing::power(u, exponent); };
    return exponent % 2 == 1 ? rising(a, at) : rising(absolute(a), at);
  }

  [[nodiscard]] Value call(Function f, const expr::Fraction& exponent, const Value& u) const {
    const auto at = [&](const expr::Enclosure& x) { return enclosing_.call(f, exponent, x); };
    constexpr Function rising_functions[] = {Function::power, Function::cbrt,  Function::exp,
                                             Function::log,   Function::atan,  Function::sinh,
                                             Function::tanh,  Function::asinh, Function::acosh,
                                             Function::atanh, Function::erf};
    if (std::ranges::count(rising_functions, f) > 0) return rising(u, at);
    if (f == Function::abs) return absolute(u);
    Value y = from(at(to(u)));
    if (f != Function::reciprocal || y.lower || y.is_nowhere) return y;
    if (!u.is_at_least_zero())
      return u.is_at_most_zero() ? negate(call(f, exponent, negate(u))) : y;
    return {at_end(u.upper, at).lower.value_or(Float()), at_end(u.lower, at).upper};
  }

  [[nodiscard]] Value real_power(const Value& u, const Value& v) const {
    return from(enclosing_.real_power(to(u), to(v)));
  }
  [[nodiscard]] Value atan2(const Value& y, const Value& x) const {
    return from(enclosing_.atan2(to(y), to(x)));
  }
  [[nodiscard]] static Value maximum(const Value& a, const Value& b) {
    return {std::max(a.lower, b.lower),
            a.upper && b.upper ? std::max(a.upper, b.upper) : std::nullopt,
            a.is_nowhere || b.is_nowhere};
  }

 private:
  [[nodiscard]] static Value from(const expr::Enclosure& y) {
    if (!y.values) return {{}, {}, y.domain == expr::Domain::nowhere};
    return {y.values->lower(), y.values->upper(), y.domain == expr::Domain::nowhere};
  }
  [[nodiscard]] static expr::Enclosure to(const Value& u) {
    return {u.lower && u.upper ? std::optional(Interval<Float>(*u.lower, *u.upper)) : std::nullopt,
            u.is_nowhere ? expr::Domain::nowhere : expr::Domain::in_part};
  }
  template <class F>
  [[nodiscard]] static Value at_end(const std::optional<Float>& end, F f) {
    return end ? from(f({Interval<Float>(*end)})) : Value();
  }
  // An end outside the domain gives no bound, or the value at the domain's edge.
  template <class F>
  [[nodiscard]] static Value rising(const Value& u, F f) {
    const Value y = from(f(to(u)));
    return y.lower || y.is_nowhere ? y : Value{at_end(u.lower, f).lower, at_end(u.upper, f).upper};
  }
  [[nodiscard]] static Value absolute(const Value& u) {
    return maximum(maximum(u, negate(u)), {Float(), Float()});
  }
  // For an a that is not negative.
  [[nodiscard]] static std::optional<Float> least_product(const Value& a, const Value& b) {
    const std::optional<Float>& factor = b.is_at_least_zero() ? a.lower : a.upper;
    if (!factor || !b.lower) return std::nullopt;
    return from(expr::Enclosing::multiply({Interval<Float>(*factor)}, {Interval<Float>(*b.lower)}))
        .lower;
  }

  expr::Enclosing enclosing_;
};

}  // namespace

bool shows_no_root(const expr::Model& model, const Box<Float>& x) {
  const auto fails = [&](std::size_t i, const HalfLines& y) {
    const bool is_negative = y.upper && y.upper->sign() < 0;
    if (i < model.equations()) return is_negative || (y.lower && y.lower->sign() > 0);
    const Relation relation = model.conditions[i - model.equations()].relation;
    if (relation == Relation::at_least) return is_negative;
    return y.is_at_most_zero() && (relation == Relation::greater || y.is_at_least_zero());
  };
  HalfLineArithmetic arithmetic(x);
  const std::vector<HalfLines> outputs = expr::evaluate(model.graph, arithmetic);
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    if (outputs[i].is_nowhere || fails(i, outputs[i])) return true;
  }
  return false;
}

}  // namespace isoroot

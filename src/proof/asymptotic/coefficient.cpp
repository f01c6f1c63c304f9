#include "proof/asymptotic/coefficient.hpp"

#include <string>
#include <utility>

#include "base/budget.hpp"
#include "expr/enclosure.hpp"

namespace isoroot::asymptotic {

struct Constant::Definition {
  std::string name;
  Range range;
  Integer whole = 0;                // Its value, if that is a whole number.
  std::optional<Product> log = {};  // Its logarithm, if it is made as an exponential.
  std::optional<Product> exp = {};  // Its exponential, if it is made as a logarithm.
};

std::strong_ordering Constant::operator<=>(const Constant& b) const {
  return is->name <=> b.is->name;
}

namespace {

// Constants are enclosed more finely than the rest, since exact sums of them may nearly cancel.
constexpr int constant_bits = 2 * coefficient_bits;
// Beyond these sizes a number is only enclosed, so that each operation takes a bounded time.
constexpr std::size_t most_exact_terms = 8, most_name_length = 400;
constexpr std::int64_t most_exact_bits = 2048;
// Whole numbers are split into the primes below this and a rest, so that log(4) is 2 log(2).
constexpr int least_untried_divisor = 32;

std::int64_t bits_of(const Rational& q) { return bit_length(top(q)) + bit_length(bottom(q)); }

Constant constant_with(Constant::Definition definition) {
  return {std::make_shared<const Constant::Definition>(std::move(definition))};
}

Exact only(const Constant& c, const Rational& factor = 1) { return {{Product{{c, 1}}, factor}}; }

std::string text_of(const Exact& exact) {
  std::string text = "(";
  for (const auto& [product, factor] : exact) {
    text.append("+").append(factor.str());
    for (const auto& [c, q] : product) text.append("*").append(c.is->name).append("^" + q.str());
  }
  return text + ")";
}

// For a positive x.
std::optional<Range> power_of_range(const Range& x, const Rational& q, int bits) {
  if (q == 1 || q.is_zero()) return q == 1 ? x : Range(Float(1.0));
  if (q.sign() > 0) return elementary::power(x, q, bits);
  return power_of_range(elementary::reciprocal(x, bits).value(), -q, bits);
}

// Moves the whole powers of whole numbers into the factor.
void add_term(Exact& sum, Product product, Rational factor) {
  for (auto place = product.begin(); place != product.end();) {
    auto& [c, q] = *place;
    if (!c.is->whole.is_zero()) {
      const Integer floor = (top(q) - (q.sign() < 0 ? bottom(q) - 1 : Integer())) / bottom(q);
      if (abs(floor) * bit_length(c.is->whole) <= most_exact_bits) {
        const Integer power = pow(c.is->whole, abs(floor).convert_to<std::uint32_t>());
        factor *= floor.sign() < 0 ? ratio(1, power) : Rational(power);
        q -= floor;
      }
    }
    place = q.is_zero() ? product.erase(place) : std::next(place);
  }
  add_to(sum, product, factor);
}

Coefficient power_of(const Product& product, const Rational& q) {
  Product power;
  add_multiple(power, product, q);
  Exact exact;
  add_term(exact, std::move(power), 1);
  return Coefficient(std::move(exact));
}

void multiply_by_whole(Product& product, Integer n, int exponent) {
  const auto take = [&](const Integer& k) {
    add_to(product, constant_with({k.str(), elementary::enclosure(k, constant_bits), k}), exponent);
  };
  for (int p = 2; p < least_untried_divisor && n > 1; ++p) {
    for (; (n % p).is_zero(); n /= p) take(p);
  }
  if (n > 1) take(n);
}

// For an exact and positive c.
Product as_product(const Coefficient& c) {
  const Exact& exact = c.exact().value();
  if (exact.size() > 1) return {{constant_with({text_of(exact), c.range()}), 1}};
  auto [product, factor] = std::pair<Product, Rational>(*exact.begin());
  multiply_by_whole(product, top(factor), 1);
  multiply_by_whole(product, bottom(factor), -1);
  return product;
}

// The number with that name and range. `exp` is its exponential, if that is known.
Coefficient named(const std::string& name, const Range& range, std::optional<Product> exp = {}) {
  if (holds_zero(range)) return range;
  const int sign = range.lower().sign();
  if (exp && sign < 0) exp->begin()->second = -1;
  return Coefficient(
      only(constant_with({"|" + name + "|", elementary::abs(range), 0, {}, std::move(exp)}), sign));
}

Coefficient exact_log(const Coefficient& c) {
  Coefficient sum;
  for (const auto& [base, q] : as_product(c)) {
    const Constant::Definition& b = *base.is;
    sum = sum + q * (b.log ? Coefficient(Exact{{*b.log, 1}})
                           : named("log" + b.name, elementary::log(b.range, constant_bits).value(),
                                   Product{{base, 1}}));
  }
  return sum;
}

std::optional<Coefficient> exact_exp(const Exact& exact) {
  Product result;
  for (const auto& [product, q] : exact) {
    if (product.size() == 1 && product.begin()->second == 1 && product.begin()->first.is->exp) {
      add_multiple(result, *product.begin()->first.is->exp, q);
      continue;
    }
    const Exact argument{{product, 1}};
    const std::optional<Range> range =
        elementary::exp(Coefficient(argument).range(), constant_bits);
    if (!range) return std::nullopt;
    add_to(result, constant_with({"exp" + text_of(argument), *range, 0, product}), q);
  }
  return power_of(result, 1);
}

// sin(k pi/12), where that is half the root of a whole number.
std::optional<Coefficient> sine_of_twelfths(int k) {
  k = (k % 24 + 24) % 24;
  const int sign = k < 12 ? 1 : -1;
  k = std::min(k % 12, 12 - k % 12);
  if (k == 0) return Coefficient();
  if (k == 1 || k == 5) return std::nullopt;
  return ratio(sign, 2) * power_of(as_product(k == 6 ? 4 : k - 1), ratio(1, 2));
}

// The special values of the circular functions and their inverses. `range` holds the value.
std::optional<Coefficient> circular_value(Function f, const Coefficient& c, const Range& range) {
  if (f == Function::sin || f == Function::cos) {
    const Exact twelfths = (c * 12 * inverse_of(Coefficient::pi())).exact().value_or(*c.exact());
    const Rational k = twelfths.contains({}) ? twelfths.at({}) : Rational();
    if (bottom(k) != 1 || !(c - k / 12 * Coefficient::pi()).is_zero()) return std::nullopt;
    return sine_of_twelfths((top(k) % 24).convert_to<int>() + (f == Function::cos ? 6 : 0));
  }
  if (f != Function::asin && f != Function::atan) return std::nullopt;
  const auto k = static_cast<int>(std::lround(range.lower().to_double() * 12 / M_PI));
  const std::optional<Coefficient> sine = sine_of_twelfths(k);
  const std::optional<Coefficient> divisor = sine_of_twelfths(f == Function::atan ? k + 6 : 6);
  if (!sine || !divisor || !(*sine - c * *divisor).is_zero()) return std::nullopt;
  return ratio(k, 12) * Coefficient::pi();
}

}  // namespace

Coefficient::Coefficient(const Range& range) : range_(range) {
  give_up_unless(is_moderate(range_.lower()) && is_moderate(range_.upper()));
  if (is_zero()) exact_.emplace();
}

Coefficient::Coefficient(const Rational& q)
    : Coefficient(elementary::enclosure(q, coefficient_bits)) {
  if (!q.is_zero() && bits_of(q) <= most_exact_bits) exact_ = Exact{{Product(), q}};
}

Coefficient::Coefficient(Exact exact) {
  bool is_short = exact.size() <= most_exact_terms;
  for (const auto& [product, factor] : exact) {
    const int bits = exact.size() > 1 ? constant_bits : coefficient_bits;
    Range term = elementary::enclosure(factor, bits);
    is_short = is_short && bits_of(factor) <= most_exact_bits && product.size() <= most_exact_terms;
    for (const auto& [c, q] : product) {
      const std::optional<Range> power = power_of_range(c.is->range, q, bits);
      give_up_unless(power && is_moderate(power->lower()) && is_moderate(power->upper()));
      term *= *power;
      is_short = is_short && c.is->name.size() <= most_name_length && bits_of(q) <= most_exact_bits;
    }
    range_ += term;
  }
  give_up_unless(is_moderate(range_.lower()) && is_moderate(range_.upper()));
  if (is_short) exact_ = std::move(exact);
}

Coefficient Coefficient::pi() {
  return Coefficient(only(constant_with({"pi", elementary::pi(constant_bits)})));
}

Coefficient operator+(const Coefficient& a, const Coefficient& b) {
  if (a.is_zero() || b.is_zero()) return a.is_zero() ? b : a;
  if (!a.exact() || !b.exact()) return a.range() + b.range();
  Exact sum = *a.exact();
  for (const auto& [product, factor] : *b.exact()) add_to(sum, product, factor);
  return Coefficient(std::move(sum));
}

Coefficient operator*(const Coefficient& a, const Coefficient& b) {
  if (!a.exact() || !b.exact()) return a.range() * b.range();
  Exact sum;
  for (const auto& [left, p] : *a.exact()) {
    for (const auto& [right, q] : *b.exact()) {
      Product product = left;
      add_multiple(product, right, 1);
      add_term(sum, std::move(product), p * q);
    }
  }
  return Coefficient(std::move(sum));
}

Coefficient Coefficient::operator-() const {
  Coefficient a = *this;
  a.range_ = -a.range_;
  if (a.exact_) {
    for (auto& [product, factor] : *a.exact_) factor = -factor;
  }
  return a;
}

Coefficient inverse_of(const Coefficient& c) {
  if (!c.exact()) return elementary::reciprocal(c.range(), coefficient_bits).value();
  if (c.sign() < 0) return -inverse_of(-c);
  if (c.exact()->size() > 1) return power_of(as_product(c), -1);
  return Rational(1) / c.exact()->begin()->second * power_of(c.exact()->begin()->first, -1);
}

std::optional<Coefficient> value_at(Function f, const Rational& exponent, const Coefficient& c) {
  if (f == Function::power || f == Function::log) {
    if (c.sign() <= 0) return std::nullopt;
    if (c.exact()) return f == Function::log ? exact_log(c) : power_of(as_product(c), exponent);
  }
  if (f == Function::power) {
    const std::optional<Range> range = power_of_range(c.range(), exponent, coefficient_bits);
    if (!range) return std::nullopt;
    return Coefficient(*range);
  }
  if (c.is_zero()) {
    if (f == Function::bessely) return std::nullopt;
    if (f == Function::besselj) return exponent.is_zero() ? 1 : 0;
    if (f == Function::exp || f == Function::cos || f == Function::erfc) return 1;
    if (f == Function::sin || f == Function::erf) return 0;
  }
  const auto [range, domain] =
      expr::enclose(f, exponent, c.range(), c.exact() ? constant_bits : coefficient_bits);
  if (!range || domain != expr::Domain::smooth) return std::nullopt;
  if (!c.exact() || (f == Function::exp && holds_zero(*range))) return *range;
  if (f == Function::exp) return exact_exp(*c.exact()).value_or(*range);
  if (auto special = circular_value(f, c, *range)) return special;
  return named(name_of(f) + exponent.str() + text_of(*c.exact()), *range);
}

}  // namespace isoroot::asymptotic

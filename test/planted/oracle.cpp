#include "planted/oracle.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>

namespace isoroot::oracle {

using Unary = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
using Binary = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

// Where a function has a pole or the edge of its domain.
enum class Edge : std::uint8_t { none, at_zero, at_one, at_both_ones, of_cosine, of_sine };

struct Rule {
  Unary unary = nullptr;
  Edge edge = Edge::none;
  bool takes_any_size = false;
};

namespace {

// A larger argument would overflow, or take long to reduce.
constexpr long most_argument_bits = 24;

template <long order>
int first_kind(mpfr_ptr y, mpfr_srcptr x, mpfr_rnd_t round) {
  return mpfr_jn(y, order, x, round);
}
template <long order>
int second_kind(mpfr_ptr y, mpfr_srcptr x, mpfr_rnd_t round) {
  return mpfr_yn(y, order, x, round);
}

const std::map<std::string, Rule>& unary_rules() {
  using enum Edge;
  static const std::map<std::string, Rule> rules = {{"exp(", {mpfr_exp}},
                                                    {"log(", {mpfr_log, at_zero, true}},
                                                    {"log2(", {mpfr_log2, at_zero, true}},
                                                    {"log10(", {mpfr_log10, at_zero, true}},
                                                    {"sqrt(", {mpfr_sqrt, at_zero, true}},
                                                    {"cbrt(", {mpfr_cbrt, none, true}},
                                                    {"abs(", {mpfr_abs, none, true}},
                                                    {"sin(", {mpfr_sin}},
                                                    {"cos(", {mpfr_cos}},
                                                    {"tan(", {mpfr_tan, of_cosine}},
                                                    {"sec(", {mpfr_sec, of_cosine}},
                                                    {"cot(", {mpfr_cot, of_sine}},
                                                    {"csc(", {mpfr_csc, of_sine}},
                                                    {"asin(", {mpfr_asin, at_both_ones, true}},
                                                    {"acos(", {mpfr_acos, at_both_ones, true}},
                                                    {"atan(", {mpfr_atan, none, true}},
                                                    {"sinh(", {mpfr_sinh}},
                                                    {"cosh(", {mpfr_cosh}},
                                                    {"tanh(", {mpfr_tanh, none, true}},
                                                    {"coth(", {mpfr_coth, at_zero}},
                                                    {"asinh(", {mpfr_asinh, none, true}},
                                                    {"acosh(", {mpfr_acosh, at_one, true}},
                                                    {"atanh(", {mpfr_atanh, at_both_ones, true}},
                                                    {"erf(", {mpfr_erf, none, true}},
                                                    {"erfc(", {mpfr_erfc}},
                                                    {"besselj(0, ", {first_kind<0>}},
                                                    {"besselj(3, ", {first_kind<3>}},
                                                    {"bessely(1, ", {second_kind<1>, at_zero}}};
  return rules;
}

const std::map<std::string, Binary>& binary_rules() {
  static const std::map<std::string, Binary> rules = {
      {"+", mpfr_add}, {"-", mpfr_sub},    {"*", mpfr_mul},    {"/", mpfr_div},
      {"^", mpfr_pow}, {"min(", mpfr_min}, {"max(", mpfr_max}, {"atan2(", mpfr_atan2}};
  return rules;
}

Big result_of(Binary f, const Big& a, const Big& b, mpfr_prec_t bits = full_bits) {
  Big y(0, bits);
  f(y.get(), a.get(), b.get(), MPFR_RNDN);
  return y;
}

Big result_of(Unary f, const Big& x, mpfr_prec_t bits = full_bits) {
  Big y(0, bits);
  f(y.get(), x.get(), MPFR_RNDN);
  return y;
}

}  // namespace

Big::Big(double x, mpfr_prec_t bits) {
  mpfr_init2(value_, bits);
  mpfr_set_d(value_, x, MPFR_RNDN);
}
Big::Big(const std::string& decimal) : Big() {
  mpfr_set_str(value_, decimal.c_str(), 10, MPFR_RNDN);
}
Big::Big(const Big& x) : Big(0, mpfr_get_prec(x.value_)) { mpfr_set(value_, x.value_, MPFR_RNDN); }
Big& Big::operator=(const Big& x) {
  Big copy(x);
  mpfr_swap(value_, copy.value_);
  return *this;
}

long Big::size() const { return mpfr_regular_p(value_) != 0 ? mpfr_get_exp(value_) : -(1L << 40); }

std::string Big::text(int digits) const {
  std::array<char, 300> buffer{};
  mpfr_snprintf(buffer.data(), buffer.size(), "%.*Rg", digits, value_);
  return buffer.data();
}

Big operator+(const Big& a, const Big& b) { return result_of(mpfr_add, a, b); }
Big operator-(const Big& a, const Big& b) { return result_of(mpfr_sub, a, b); }
Big operator*(const Big& a, const Big& b) { return result_of(mpfr_mul, a, b); }
Big operator/(const Big& a, const Big& b) { return result_of(mpfr_div, a, b); }

Big big_pi() {
  Big pi;
  mpfr_const_pi(pi.get(), MPFR_RNDN);
  return pi;
}

std::vector<std::string> function_heads() {
  std::vector<std::string> heads;
  for (const auto& [head, rule] : unary_rules()) heads.push_back(head);
  return heads;
}

struct Tree {
  std::string text, head = {};
  std::vector<Shape> operands = {};
  std::size_t index = 0;          // Of an unknown.
  std::optional<Big> value = {};  // Of a constant that is defined.
  Rule rule = {};
  Binary binary = nullptr;
};

namespace {

class Reader {
 public:
  Reader(const Place& x, mpfr_prec_t bits, bool shaken) : x_(x), bits_(bits), shaken_(shaken) {}

  Reading reading_of(const Tree& e) {
    mpfr_clear_flags();
    reading_.value = value_of(e);
    if (mpfr_overflow_p() != 0 || mpfr_underflow_p() != 0)
      reading_.state = Reading::State::beyond_reach;
    return reading_;
  }

 private:
  Big value_of(const Tree& e) {
    if (e.operands.empty()) return e.value ? *e.value : x_[e.index];
    Big y = e.value ? *e.value : operate(e);
    if (reading_.is_defined() && mpfr_number_p(y.get()) == 0)
      reading_.state = Reading::State::undefined;
    reading_.greatest = std::max(reading_.greatest, y.size());
    if (!shaken_) return y;
    constexpr long shaken_bits = 12;
    noise_ = noise_ * 6364136223846793005U + 1442695040888963407U;
    Big error(static_cast<double>(noise_ >> 40) / (1 << 23) - 1, bits_);
    mpfr_mul_2si(error.get(), error.get(), shaken_bits - bits_, MPFR_RNDN);
    return result_of(mpfr_add, y, result_of(mpfr_mul, y, error, bits_), bits_);
  }

  Big operate(const Tree& e) {
    const Big a = value_of(*e.operands[0]);
    if (!reading_.is_defined()) return {};
    if (e.binary == nullptr) {
      if (!e.rule.takes_any_size && a.size() > most_argument_bits) {
        reading_.state = Reading::State::beyond_reach;
        return {};
      }
      note_edge(e.rule.edge, a);
      return result_of(e.rule.unary, a, bits_);
    }
    const Big b = value_of(*e.operands[1]);
    if (!reading_.is_defined()) return {};
    if (e.head == "/") note_distance(b);
    if (e.head == "atan2(") {
      note_distance(b.sign() > 0 ? result_of(mpfr_hypot, a, b, bits_) : a);
      if (a.sign() == 0 && b.sign() == 0) reading_.state = Reading::State::undefined;
    }
    const std::optional<Big>& exponent = e.operands[1]->value;
    if (e.head == "^" && !(exponent && mpfr_integer_p(exponent->get()) != 0)) {
      note_distance(a);
      if (a.sign() < 0 || (a.sign() == 0 && b.sign() <= 0))
        reading_.state = Reading::State::undefined;
    }
    return result_of(e.binary, a, b, bits_);
  }

  void note_edge(Edge edge, const Big& u) {
    constexpr mpfr_prec_t rough = 24;
    if (edge == Edge::at_zero) note_distance(u);
    if (edge == Edge::at_one) note_distance(u - 1);
    if (edge == Edge::at_both_ones) note_distance((u - 1) * (u + 1));
    if (edge == Edge::of_cosine) note_distance(result_of(mpfr_cos, u, rough));
    if (edge == Edge::of_sine) note_distance(result_of(mpfr_sin, u, rough));
  }

  void note_distance(const Big& distance) {
    reading_.sides = 3 * reading_.sides + (distance.sign() < 0 ? 1 : 0);
    reading_.clearance = std::min(reading_.clearance, distance.size());
  }

  const Place& x_;
  mpfr_prec_t bits_;
  bool shaken_;
  std::uint64_t noise_ = 1;
  Reading reading_;
};

Shape finished(Tree e) {
  if (std::ranges::all_of(e.operands, [](const Shape& u) { return u->value.has_value(); })) {
    const Place none;
    const Reading reading = Reader(none, full_bits, false).reading_of(e);
    if (reading.is_defined()) e.value = reading.value;
  }
  return std::make_shared<const Tree>(std::move(e));
}

}  // namespace

Shape unknown(std::size_t k) {
  return std::make_shared<const Tree>(Tree{.text = std::string(1, "xyz"[k]), .index = k});
}

Shape literal(const std::string& decimal) {
  const std::string text = decimal.starts_with('-') ? '(' + decimal + ')' : decimal;
  return std::make_shared<const Tree>(Tree{.text = text, .value = Big(decimal)});
}

Shape apply(const std::string& head, const Shape& u) {
  return finished({.text = head + u->text + ')',
                   .head = head,
                   .operands = {u},
                   .rule = unary_rules().at(head)});
}

Shape apply(const std::string& head, const Shape& a, const Shape& b) {
  const std::string text = head.size() > 1 ? head + a->text + ", " + b->text + ')'
                                           : '(' + a->text + head + b->text + ')';
  return finished(
      {.text = text, .head = head, .operands = {a, b}, .binary = binary_rules().at(head)});
}

Shape put(const Shape& e, const std::vector<Shape>& values) {
  if (e->value) return e;
  if (e->operands.empty()) return values[e->index];
  const Shape first = put(e->operands[0], values);
  if (e->binary == nullptr) return oracle::apply(e->head, first);
  return oracle::apply(e->head, first, put(e->operands[1], values));
}

const std::string& text_of(const Shape& e) { return e->text; }

Reading read(const Shape& e, const Place& x, mpfr_prec_t bits, bool shaken) {
  return Reader(x, bits, shaken).reading_of(*e);
}

Reading read_surely(const Shape& e, const Place& x) {
  constexpr long agreeing_bits = 16;
  for (const mpfr_prec_t bits : {full_bits / 4, full_bits}) {
    Reading plain = read(e, x, bits);
    const Reading other = read(e, x, bits, true);
    if (plain.state != other.state) continue;
    if (!plain.is_defined() ||
        (plain.sides == other.sides &&
         (plain.value - other.value).size() < plain.value.size() - agreeing_bits))
      return plain;
  }
  return {.state = Reading::State::beyond_reach, .value = {}};
}

}  // namespace isoroot::oracle

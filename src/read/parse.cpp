// Reads plain, PHCpack and HOM4PS texts.
#include <algorithm>
#include <map>
#include <utility>

#include "poly/system_access.hpp"

namespace isoroot {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return ((c | 32) >= 'a' && (c | 32) <= 'z') || c == '_'; }

class TextReader {
 public:
  explicit TextReader(std::string_view text) : text_(text) {}

  PolynomialSystem read() {
    std::size_t count = std::string::npos;
    const std::string_view first = text_.substr(0, text_.find('\n'));
    if (!first.empty() && first.find_first_not_of("0123456789 \r") == std::string::npos &&
        is_digit(peek())) {
      count = std::stoul(std::string(first));
      at_ = first.size();
    }
    lines_ = text_.find(';') == std::string::npos;
    accept('{');
    std::vector<Polynomial> equations;
    while (equations.size() < count) {
      while (accept('\n')) continue;
      if (peek() == 0 || peek() == '}') break;
      Polynomial p = sum(0);
      if (accept('=')) p = p - sum(0);
      equations.push_back(std::move(p));
      if (!accept(';') && !accept('\n') && peek() != 0) fail("unexpected text");
    }
    if (equations.empty()) fail("there is no equation");
    PolynomialSystem system{names_, {}};
    const auto key = [](const std::string& s) {
      return std::tuple(s.substr(0, s.find_first_of("0123456789")), s.size(), s);
    };
    std::ranges::sort(system.variables, {}, key);
    for (const Polynomial& p : equations) {
      std::vector<Term> terms = p.terms();
      for (Term& term : terms) {
        for (Power& power : term.monomial) {
          power.variable = static_cast<std::uint32_t>(
              std::ranges::find(system.variables, names_[power.variable]) -
              system.variables.begin());
        }
        std::ranges::sort(term.monomial);
      }
      system.equations.emplace_back(std::move(terms));
    }
    return system;
  }

 private:
  [[noreturn]] void fail(const std::string& fault) const {
    const std::string_view before = text_.substr(0, at_);
    throw InputError(fault, "write a polynomial with real coefficients",
                     1 + static_cast<int>(std::ranges::count(before, '\n')),
                     static_cast<int>(at_ - before.rfind('\n')));
  }
  char raw(std::size_t k = 0) const { return at_ + k < text_.size() ? text_[at_ + k] : '\0'; }
  char peek() {
    for (;; ++at_) {
      if (raw() == '#') at_ = std::min(text_.find('\n', at_), text_.size());
      if (raw() != ' ' && raw() != '\t' && raw() != '\r' && (lines_ || raw() != '\n')) return raw();
    }
  }
  bool accept(char c) { return peek() == c && ++at_ != 0; }
  unsigned small() {
    if (!is_digit(peek())) fail("an exponent is missing");
    unsigned n = 0;
    while (is_digit(raw()) && n < 10000) n = 10 * n + (text_[at_++] - '0');
    return n;
  }
  Polynomial sum(int depth) {
    if (depth > 200) fail("too many brackets");
    std::vector<Term> terms;
    do {
      Polynomial p(Rational(accept('-') ? -1 : 1));
      accept('+');
      for (bool divide = false;; divide = accept('/')) {
        accept('*');
        const Polynomial q = power(depth);
        if (divide && (q.is_zero() || q.degree() > 0)) fail("division by zero or by an unknown");
        p = divide ? (1 / q.terms()[0].coefficient) * p : p * q;
        if (peek() != '*' && peek() != '/' && peek() != '(' && !is_letter(peek())) break;
      }
      terms.insert(terms.end(), p.terms().begin(), p.terms().end());
    } while (peek() == '+' || peek() == '-');
    return Polynomial(std::move(terms));
  }
  Polynomial power(int depth) {
    Polynomial base = atom(depth);
    if (peek() == '*' && raw(1) == '*') {
      at_ += 2;
    } else if (!accept('^')) {
      return base;
    }
    Polynomial p(Rational(1));
    for (unsigned k = small(); k > 0; --k) p = p * base;
    return p;
  }
  Polynomial atom(int depth) {
    if (accept('(')) {
      Polynomial p = sum(depth + 1);
      if (!accept(')')) fail("a ')' is missing");
      return p;
    }
    if (is_letter(peek())) {
      std::string name;
      while (is_letter(raw()) || is_digit(raw())) name += text_[at_++];
      if (name == "i" || name == "I") fail("a coefficient is complex");
      const auto k = static_cast<std::size_t>(std::ranges::find(names_, name) - names_.begin());
      if (k == names_.size()) names_.push_back(name);
      return Polynomial::variable(static_cast<std::uint32_t>(k));
    }
    if (!is_digit(raw()) && raw() != '.') fail("a term is missing");
    Integer digits;
    int scale = 0;
    for (; is_digit(raw()); ++at_) digits = digits * 10 + (raw() - '0');
    if (raw() == '.') {
      for (++at_; is_digit(raw()); ++at_, --scale) digits = digits * 10 + (raw() - '0');
    }
    const bool sign = raw(1) == '-' || raw(1) == '+';
    if ((raw() | 32) == 'e' && is_digit(raw(sign ? 2 : 1))) {
      const int direction = raw(1) == '-' ? -1 : 1;
      at_ += sign ? 2 : 1;
      scale += direction * static_cast<int>(small());
    }
    const Integer shift = pow(Integer(10), std::abs(scale));
    return Polynomial(scale < 0 ? ratio(digits, shift) : Rational(digits * shift));
  }

  std::string_view text_;
  std::size_t at_ = 0;
  bool lines_ = false;
  std::vector<std::string> names_;
};

}  // namespace

InputError::InputError(std::string fault, std::string cure, int line, int column,
                       std::string excerpt)
    : std::runtime_error(fault + "; " + cure),
      fault(std::move(fault)),
      cure(std::move(cure)),
      line(line),
      column(column),
      excerpt(std::move(excerpt)) {}

const std::vector<std::string>& System::variables() const { return exact_->variables; }

std::string System::to_string() const {
  std::string text;
  for (const Polynomial& p : exact_->equations) {
    text += "0";
    for (const Term& term : p.terms()) {
      text += (term.coefficient < 0 ? " - " : " + ") + abs(term.coefficient).str();
      for (const Power& power : term.monomial) {
        text += "*" + variables()[power.variable] + "^" + std::to_string(power.exponent);
      }
    }
    text += " = 0\n";
  }
  return text;
}

System parse(std::string_view text, Format /*format*/) {
  return SystemAccess::make(TextReader(text).read());
}

}  // namespace isoroot

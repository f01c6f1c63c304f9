#include "read/functions.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "read/calls.hpp"
#include "read/complaints.hpp"
#include "read/text.hpp"
#include "read/values.hpp"

namespace isoroot::read {
namespace {

// Writes every function that is read in terms of those that a system has.
class Composer {
 public:
  Composer(Grammar& grammar, std::size_t at) : g_(grammar), at_(at) {}

  Sum number(int above, int below = 1) { return {{}, {above, below}, g_.meter}; }
  Sum call(Function function, Sum u) {
    return g_.calls.apply(function, std::move(u), at_, g_.meter);
  }
  Sum degree() { return quotient(call(Function::pi, {}), number(180)); }
  Sum power(Sum base, Sum exponent) {
    g_.raise(base, std::move(exponent), at_);
    return base;
  }
  Sum logarithm(Sum u, Sum base) {
    Sum above = call(Function::log, std::move(u));
    return quotient(std::move(above), call(Function::log, std::move(base)));
  }
  Sum length(std::vector<Sum> sides) {
    Sum squares;
    for (Sum& side : sides) squares.add(power(std::move(side), number(2)), g_.meter);
    return power(std::move(squares), number(1, 2));
  }
  Sum real_root(Sum u, Sum index) {
    const std::int64_t n = index.whole_value(g_.meter).value_or(0);
    if (n < 1)
      throw InputError("the index of this root is not a positive whole number", "write one");
    u.inherit(index, g_.meter);
    if (n == 3) return call(Function::cbrt, std::move(u));
    const bool is_odd = n % 2 == 1 && n > 1;
    const std::optional<Rational> q = u.rational_value(g_.meter);
    if (is_odd && !q) {
      throw InputError("an odd root other than the third is read only of a rational number",
                       "name the root r, and add an equation for r^" + std::to_string(n));
    }
    const bool negates = is_odd && q && q->sign() < 0;
    if (negates) u.negate(g_.meter);
    Sum root = power(std::move(u), quotient(number(1), std::move(index)));
    if (negates) root.negate(g_.meter);
    return root;
  }

  // `name` is in lower case. Gives nothing for a function that is not read.
  std::optional<Sum> of(std::string name, Sum u) {
    if (name.starts_with("arc")) name.erase(1, 2);
    if (is_among(name, "sind cosd tand")) {
      name.pop_back();
      u.multiply(degree(), g_.meter);
    }
    if (const auto function = function_named(name)) return call(*function, std::move(u));
    if (name == "sqrt") return power(std::move(u), number(1, 2));
    if (name == "cuberoot") return call(Function::cbrt, std::move(u));
    if (name == "ln") return call(Function::log, std::move(u));
    if (name == "log2" || name == "log10") {
      return logarithm(std::move(u), number(name == "log2" ? 2 : 10));
    }
    if (is_among(name, "deg2rad radians rad")) {
      u.multiply(degree(), g_.meter);
      return u;
    }
    if (is_among(name, "sec csc cot")) {
      Sum above = name == "cot" ? call(Function::cos, u.copy(g_.meter)) : number(1);
      return quotient(std::move(above),
                      call(name == "sec" ? Function::cos : Function::sin, std::move(u)));
    }
    if (!is_among(name, "sinh cosh tanh")) return std::nullopt;
    Sum above = twice_hyperbolic(u, name == "cosh");
    Sum below = name == "tanh" ? twice_hyperbolic(u, true) : number(2);
    u.clear(g_.meter);
    return quotient(std::move(above), std::move(below));
  }

 private:
  Sum quotient(Sum above, Sum below) {
    g_.calls.divide(above, std::move(below), at_, g_.meter);
    return above;
  }
  Sum twice_hyperbolic(const Sum& u, bool is_even) {
    Sum result = call(Function::exp, u.copy(g_.meter));
    result.add(quotient(number(is_even ? 1 : -1), result.copy(g_.meter)), g_.meter);
    return result;
  }

  Grammar& g_;
  std::size_t at_;
};

// Whether the bracket holds a list or several arguments, and so is no factor.
bool holds_several(Grammar& g, Lexer bracket) {
  const std::size_t at = bracket.take().at;
  if (bracket.peek().kind == Kind::open && !bracket.peek().opens('(')) return true;
  bracket.skip_argument();
  g.meter.spend(10 * static_cast<std::int64_t>(bracket.peek().at - at));
  return bracket.peek().kind == Kind::comma;
}

// These may be unknowns too, so they are functions only directly before a bracket. With a whole
// number in it, as in pow(1, 2), they are functions only in their own language.
bool at_lesser_function(Grammar& g, bool is_indexed) {
  using enum Format;
  Lexer ahead = g.lexer;
  const std::string_view word = ahead.take().text;
  if (ahead.peek().kind != Kind::open || ahead.peek().spaced) return false;
  const bool calls = ahead.peek().opens(g.format == mathematica ? '[' : '(');
  const auto in = [&](std::initializer_list<Format> own, std::string_view words) {
    return (!is_indexed || (calls && std::ranges::count(own, g.format) > 0)) &&
           is_among(word, words);
  };
  if (in({matlab, julia}, "sind cosd tand deg2rad") || in({sympy}, "deg2rad radians pow Pow") ||
      in({mathematica}, "CubeRoot Power") || (g.format == sympy && calls && word == "rad")) {
    return true;
  }
  // Maple's norm is not the Euclidean one.
  return (in({matlab, julia, sympy}, "hypot") || in({sympy}, "power") || in({matlab}, "nthroot") ||
          in({maple}, "surd") || in({mathematica}, "Surd") ||
          (g.format != maple && in({}, "norm Norm"))) &&
         (calls || g.format != mathematica || holds_several(g, ahead));
}

// The entries of the only argument, which must be written out as a vector.
std::vector<Value> entries_of(Grammar& g, const Token& word, bool is_written,
                              std::vector<Value> arguments) {
  if (!is_written || arguments.size() != 1 || !arguments[0].is_vector) {
    g.source.fail(word.at, quote(word.text) + " is read only of one list of expressions",
                  "write the list out as one row, or write sqrt(x^2 + y^2)");
  }
  std::vector<Value> entries;
  for (Item& item : arguments[0].items) entries.push_back(value_of(std::move(item)));
  return entries;
}

// Mathematica and Julia write the base of a logarithm first, and Python last.
std::optional<Sum> value_of_function(Grammar& g, const Token& word, std::vector<Value> values) {
  std::vector<Sum> sums;
  sums.reserve(values.size());
  for (Value& value : values) sums.push_back(single_item(g, std::move(value), word.at).sum);
  g.working_at = word.at;
  const std::string name = in_lower_case(word.text);
  Composer composer(g, word.at);
  const bool is_power = is_among(name, "pow power");
  const bool is_root = is_among(name, "nthroot surd");
  if (is_among(name, "hypot norm")) return composer.length(std::move(sums));
  if (sums.size() == 1 && !is_power && !is_root) return composer.of(name, std::move(sums[0]));
  if (sums.size() == 2 && is_power) return composer.power(std::move(sums[0]), std::move(sums[1]));
  if (sums.size() == 2 && is_root)
    return composer.real_root(std::move(sums[0]), std::move(sums[1]));
  const bool base_first = g.format == Format::mathematica || g.format == Format::julia;
  if (sums.size() != 2 || name != "log" || !(base_first || g.format == Format::sympy)) {
    g.source.fail(word.at, quote(word.text) + " is not read with these arguments",
                  is_power  ? "give a base and an exponent"
                  : is_root ? "give an expression and the index of its root"
                            : "give it one expression, and write decimals with a point");
  }
  if (base_first) std::swap(sums[0], sums[1]);
  return composer.logarithm(std::move(sums[0]), std::move(sums[1]));
}

Sum take_function(Grammar& g) {
  const Token word = g.lexer.take();
  const Token opening = g.lexer.peek();
  if (opening.kind != Kind::open || opening.starts_line)
    refuse_function(g.source, word.text, word.at);
  const Grammar::Nesting nesting(g);
  const bool is_written = g.lexer.second().kind == Kind::open;
  std::vector<Value> arguments = take_arguments(g);
  if (is_among(word.text, "norm Norm"))
    arguments = entries_of(g, word, is_written, std::move(arguments));
  if (is_among(word.text, "sind cosd tand deg2rad radians rad") &&
      g.source.between(word.at, g.lexer.last().at).find("°") != std::string_view::npos) {
    g.source.fail(word.at, quote(word.text) + " takes degrees, but '°' gives radians",
                  "remove the '°'");
  }
  const Token& next = g.lexer.peek();
  if (!opening.opens('(') && next.kind == Kind::open && g.format != Format::mathematica &&
      !next.starts_line) {
    g.source.fail(opening.at, "this may be the base of a logarithm or the index of a root",
                  "write log(x)/log(b) or x^(1/n), or '*' between two factors");
  }
  std::optional<Sum> value = value_of_function(g, word, std::move(arguments));
  if (!value) refuse_function(g.source, word.text, word.at);
  return std::move(*value);
}

std::optional<Sum> constant_named(Grammar& g, const Token& word) {
  Composer composer(g, word.at);
  const bool mathematica = g.format == Format::mathematica;
  if (is_among(word.text, "pi Pi PI π \\[Pi]")) return composer.call(Function::pi, {});
  if (word.is("Degree") && mathematica) return composer.degree();
  if (is_among(word.text, "ℯ ⅇ") || (word.is("E") && (mathematica || g.format == Format::sympy)) ||
      (word.is("e") && word.qualified)) {
    return composer.call(Function::exp, composer.number(1));
  }
  return std::nullopt;
}

}  // namespace

std::optional<Sum> take_elementary(Grammar& g) {
  const std::string_view text = g.lexer.peek().text;
  const bool qualified = g.lexer.peek().qualified;  // No name of the text hides np.pi.
  // Most names are passed over by their first two characters.
  if (!qualified &&
      ((text.size() < 2 ? text != "E" : is_digit(text[1]) || text[1] == '_') || g.short_monomials ||
       g.unknowns.has_meaning(text) || g.scope.arguments.contains(text))) {
    return std::nullopt;
  }
  const Token word = g.lexer.peek();
  Lexer ahead = g.lexer;
  const std::string name = take_name(ahead);
  if (!qualified && g.unknowns.has_meaning(name)) return std::nullopt;
  std::optional<Sum> value = name == text ? constant_named(g, word) : std::nullopt;
  if (value) {
    g.lexer = ahead;
  } else if (is_function(text) || at_lesser_function(g, name != text)) {
    value = take_function(g);
  }
  if (value && !qualified) g.elementary_names.emplace(text, word.at);
  return value;
}

void take_degree_sign(Grammar& g, Sum& angle) {
  const Token sign = g.lexer.peek();
  if (!is_among(sign.text, "° \\[Degree]") || sign.starts_line) return;
  const Token next = g.lexer.second();
  if (next.kind == Kind::power || next.kind == Kind::superscript ||
      (next.begins_operand() && !next.starts_line &&
       (!next.spaced || is_among(next.text, "C F K")))) {
    return;
  }
  g.working_at = g.lexer.take().at;
  angle.multiply(Composer(g, sign.at).degree(), g.meter);
}

void refuse_unknown_exponents(const Grammar& g, const WrittenSystem& system,
                              const std::vector<std::size_t>& at) {
  // For each symbol, an unknown on which it depends.
  std::vector<std::string_view> unknown(system.variables.begin(), system.variables.end());
  unknown.resize(system.first_call());
  for (std::size_t k = 0; k < system.calls.size(); ++k) {
    std::string_view name;
    for (const Term& term : system.calls[k].argument.terms()) {
      for (const Power& power : term.monomial) name = name.empty() ? unknown[power.variable] : name;
    }
    unknown.push_back(name);
    if (name.empty() || system.calls[k].function != Function::exp) continue;
    const Token written = Lexer(g.source.text(), g.format, at[k]).peek();
    const std::string word = in_lower_case(written.text);
    if (written.kind == Kind::power || is_among(word, "pow power")) {
      g.source.fail(
          at[k], "a power with the unknown " + quote(name) + " in its exponent is not algebraic",
          "if it appears in no other way, name this power and make that name the unknown; "
          "if it is a constant, give it a value");
    }
    if (is_among(word, "sinh cosh tanh")) {
      g.source.fail(at[k], quote(written.text) + " of an unknown is not algebraic",
                    "write it in terms of a new unknown that stands for exp of its argument");
    }
  }
}

void refuse_late_meanings(const Grammar& g) {
  for (const auto& [name, at] : g.elementary_names) {
    const auto defined = g.definitions.find(name);
    const bool is_defined_later =
        !g.is_program && defined != g.definitions.end() && defined->second.at > at;
    if (!is_defined_later && !g.unknowns.find(name)) continue;
    g.source.fail(at, quote(name) + " gets a meaning of its own only after this use",
                  "declare or define it first, or give it another name");
  }
}

}  // namespace isoroot::read

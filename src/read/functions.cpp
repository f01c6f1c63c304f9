#include "read/functions.hpp"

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
    g_.calls.raise(base, std::move(exponent), at_, g_.meter);
    return base;
  }
  Sum logarithm(Sum u, Sum base) {
    Sum above = call(Function::log, std::move(u));
    return quotient(std::move(above), call(Function::log, std::move(base)));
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
    if (is_among(name, "deg2rad radians")) {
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

// These may be unknowns too, so they are functions only directly before a bracket. With a whole
// number in it, as in pow(1, 2), they are functions only in their own language.
bool is_lesser_function(std::string_view word, Format format, bool is_indexed) {
  const auto in = [&](bool is_own, std::string_view words) {
    return (is_own || !is_indexed) && is_among(word, words);
  };
  return in(format == Format::matlab || format == Format::julia, "sind cosd tand deg2rad") ||
         in(format == Format::sympy, "deg2rad radians pow Pow") ||
         in(format == Format::mathematica, "CubeRoot Power");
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
  if (sums.size() == 1 && !is_power) return composer.of(name, std::move(sums[0]));
  if (sums.size() == 2 && is_power) return composer.power(std::move(sums[0]), std::move(sums[1]));
  const bool base_first = g.format == Format::mathematica || g.format == Format::julia;
  if (sums.size() != 2 || name != "log" || !(base_first || g.format == Format::sympy)) {
    g.source.fail(word.at, quote(word.text) + " is not read with these arguments",
                  is_power ? "give a base and an exponent"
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
  std::vector<Value> arguments = take_arguments(g);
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
  if (is_among(word.text, "ℯ ⅇ") || (word.is("E") && (mathematica || g.format == Format::sympy))) {
    return composer.call(Function::exp, composer.number(1));
  }
  return std::nullopt;
}

}  // namespace

std::optional<Sum> take_elementary(Grammar& g) {
  const std::string_view text = g.lexer.peek().text;
  // Most names are passed over by their first two characters.
  if (text.size() < 2 ? text != "E" : is_digit(text[1]) || text[1] == '_') return std::nullopt;
  if (g.short_monomials || g.unknowns.has_meaning(text) || g.scope.arguments.contains(text)) {
    return std::nullopt;
  }
  const Token word = g.lexer.peek();
  Lexer ahead = g.lexer;
  const std::string name = take_name(ahead);
  if (g.unknowns.has_meaning(name)) return std::nullopt;
  std::optional<Sum> value = name == text ? constant_named(g, word) : std::nullopt;
  if (value) {
    g.lexer = ahead;
  } else if (const Token next = g.lexer.second();
             is_function(text) || (next.kind == Kind::open && !next.spaced &&
                                   is_lesser_function(text, g.format, name != text))) {
    value = take_function(g);
  }
  if (value) g.elementary_names.emplace(text, word.at);
  return value;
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

#include "read/model/functions.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "poly/call_cures.hpp"
#include "read/lex/complaints.hpp"
#include "read/lex/function_table.hpp"
#include "read/lex/text.hpp"
#include "read/model/calls.hpp"
#include "read/model/derivatives.hpp"
#include "read/model/lists.hpp"
#include "read/model/values.hpp"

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

  Sum radians(Sum u) {
    u.multiply(degree(), g_.meter);
    return u;
  }
  Sum quotient(Sum above, Sum below) {
    g_.calls.divide(above, std::move(below), at_, g_.meter);
    return above;
  }
  // The last sum is the unknown.
  Sum polynomial(std::vector<Sum> sums) {
    Sum value;
    for (std::size_t k = 0; k + 1 < sums.size(); ++k) {
      value.multiply(sums.back().copy(g_.meter), g_.meter);
      value.add(std::move(sums[k]), g_.meter);
    }
    return value;
  }

  // `name` is in lower case.
  Sum elementary(std::string name, Sum u) {
    if (name.starts_with("arc")) name.erase(1, 2);
    if (const auto function = function_named(name)) return call(*function, std::move(u));
    if (name == "sqrt") return power(std::move(u), number(1, 2));
    if (name == "cuberoot") return call(Function::cbrt, std::move(u));
    if (name == "ln") return call(Function::log, std::move(u));
    if (name == "log2" || name == "log10") {
      return logarithm(std::move(u), number(name == "log2" ? 2 : 10));
    }
    if (is_among(name, "sec csc cot")) {
      Sum above = name == "cot" ? call(Function::cos, u.copy(g_.meter)) : number(1);
      return quotient(std::move(above),
                      call(name == "sec" ? Function::cos : Function::sin, std::move(u)));
    }
    Sum above = twice_hyperbolic(u, name == "cosh");
    Sum below = name == "tanh" ? twice_hyperbolic(u, true) : number(2);
    u.clear(g_.meter);
    return quotient(std::move(above), std::move(below));
  }

 private:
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

// The name that a function or a constant has in its package.
std::string_view original_name(const Grammar& g, const Token& word) {
  const auto import = word.package.empty() ? g.imports.find(word.text) : g.imports.end();
  return import == g.imports.end() ? word.text : import->second.original;
}

Languages language_of_word(const Grammar& g, const Token& word) {
  const auto import = g.imports.find(word.package.empty() ? word.text : word.package);
  std::optional<Languages> own = import == g.imports.end() ? std::nullopt : import->second.language;
  if (!own) own = language_of_package(word.package);
  // Among the constants of physics, e is a charge.
  if (own == language::none && original_name(g, word) != "pi") return language::none;
  const bool is_numeric = own == language::numpy || (!word.package.empty() && word.is("e"));
  return is_numeric ? language::numpy : g.dialect->language;
}

bool is_constant(const Signature& row) { return row.shapes[0] == Shape::absent; }

// The name of a function may be an unknown's too, unless it is one such as sin. With whole numbers
// in its brackets, as in pow(1, 2), it is a function only in a language that has it.
bool at_call(Grammar& g, const Signature& row, bool is_indexed) {
  Lexer ahead = g.lexer;
  const Token word = ahead.take();
  const Token& bracket = ahead.peek();
  if (is_function(word.text)) return true;
  if (bracket.kind != Kind::open || bracket.starts_line) return false;
  const bool is_own = (row.own & language_of_word(g, word)) != 0;
  const bool calls = bracket.opens(g.dialect->call_bracket);
  if (is_indexed) return is_own && calls && row.operation < Operation::join;
  if (bracket.spaced && !is_own) return false;
  return calls || g.dialect->language == language::plain || holds_several(g, ahead);
}

Sum expression_of(Grammar& g, Operation operation, const Token& word, std::vector<Sum> sums) {
  Composer composer(g, word.at);
  const std::string name = in_lower_case(word.text);
  switch (operation) {
    case Operation::pi:
      return composer.call(Function::pi, {});
    case Operation::e:
      return composer.call(Function::exp, composer.number(1));
    case Operation::degree:
      return composer.degree();
    case Operation::of_degrees:
      return composer.elementary(name.substr(0, 3), composer.radians(std::move(sums[0])));
    case Operation::radians:
      return composer.radians(std::move(sums[0]));
    case Operation::principal_cube_root:
      return composer.power(std::move(sums[0]), composer.number(1, 3));
    case Operation::real_root:
      return composer.real_root(std::move(sums[0]), std::move(sums[1]));
    case Operation::power:
      return composer.power(std::move(sums[0]), std::move(sums[1]));
    case Operation::log_base_first:
      return composer.logarithm(std::move(sums[1]), std::move(sums[0]));
    case Operation::log_base_last:
      return composer.logarithm(std::move(sums[0]), std::move(sums[1]));
    case Operation::length:
      return composer.length(std::move(sums));
    case Operation::quotient:
      return composer.quotient(std::move(sums[0]), std::move(sums[1]));
    case Operation::coefficients:
      return composer.polynomial(std::move(sums));
    default:
      return composer.elementary(name, std::move(sums[0]));
  }
}

Value reshaped(Grammar& g, const Token& word, std::vector<Value> arguments) {
  const auto extent = [&](std::size_t k) {
    return static_cast<std::size_t>(arguments[k].items[0].sum.whole_value(g.meter).value_or(0));
  };
  if (extent(0) * extent(1) != arguments[2].items.size()) {
    refuse_arguments(g.source, word, "give it as many entries as its rows and columns hold");
  }
  if (extent(1) > 1) arguments[2].extents = {extent(0), extent(1)};
  return std::move(arguments[2]);
}

Value result_of(Grammar& g, Operation operation, const Token& word, std::vector<Value> arguments) {
  g.working_at = word.at;
  switch (operation) {
    case Operation::identity:
      return std::move(arguments[0]);
    case Operation::flatten:
      arguments.resize(1);
      [[fallthrough]];
    case Operation::join: {
      const bool is_flat =
          operation == Operation::flatten || std::ranges::all_of(arguments, [](const Value& value) {
            return !value.is_list || value.extents.size() == 1;
          });
      Value list = flattened(g, std::move(arguments));
      if (is_flat) list.extents = {list.items.size()};
      return list;
    }
    case Operation::reshape:
      return reshaped(g, word, std::move(arguments));
    case Operation::derivative_of_last:
    case Operation::derivative_by_last:
      std::swap(arguments[arguments.size() - 2], arguments.back());
      [[fallthrough]];
    case Operation::derivative:
      return derivative_of(g, std::move(arguments), word);
    case Operation::gradient:
      return gradient_of(g, std::move(arguments[0]), arguments[1], word);
    case Operation::jacobian: {
      const std::size_t rows = arguments[0].items.size();
      const std::size_t columns = arguments[1].items.size();
      Value matrix = gradient_of(g, std::move(arguments[0]), arguments[1], word);
      if (matrix.is_list) matrix.extents = matrix_extents(rows, columns);
      return matrix;
    }
    default:
      std::vector<Sum> sums;
      for (Item& item : flattened(g, std::move(arguments)).items)
        sums.push_back(std::move(item.sum));
      g.working_at = word.at;
      return value_of({expression_of(g, operation, word, std::move(sums)), word.at, false, {}});
  }
}

// Takes the arguments after `word`, and applies the first of its rows that they fit.
Value take_function(Grammar& g, const Token& word, const std::vector<const Signature*>& rows,
                    std::optional<Value> receiver) {
  const Token opening = g.lexer.peek();
  if (opening.kind != Kind::open || opening.starts_line) {
    refuse_function(g.source, word.text, word.at);
  }
  const Grammar::Nesting nesting(g);
  std::vector<Value> arguments = take_arguments(g, rows[0]->settings);
  if (receiver) arguments.insert(arguments.begin(), std::move(*receiver));
  const Operation operation = rows[0]->operation;
  if ((operation == Operation::of_degrees || operation == Operation::radians) &&
      g.source.between(word.at, g.lexer.last().at).find("°") != std::string_view::npos) {
    g.source.fail(word.at, quote(word.text) + " takes degrees, but '°' gives radians",
                  "remove the '°'");
  }
  if (word.is("factor") && g.format == Format::matlab) {
    g.source.warn("factor", word.at,
                  "this is read as the product of the factors, though MATLAB lists them; remove "
                  "'factor' to leave no doubt");
  }
  const Token& next = g.lexer.peek();
  if (!opening.opens('(') && !opening.opens(g.dialect->call_bracket) && next.kind == Kind::open &&
      !next.starts_line) {
    g.source.fail(opening.at, "this may be the base of a logarithm or the index of a root",
                  "write log(x)/log(b) or x^(1/n), or '*' between two factors");
  }
  std::string shapes;
  for (const Signature* row : rows) {
    if (fits(g, *row, arguments)) return result_of(g, row->operation, word, std::move(arguments));
    const std::string words = shapes_in_words(*row);
    if (shapes.find(words) == std::string::npos) shapes += (shapes.empty() ? "" : "; or ") + words;
  }
  if (arguments.size() == 2 && rows.size() == 1 && in_lower_case(word.text) == "log")
    shapes += ", and write log(x)/log(b) for another base";
  refuse_arguments(g.source, word, "give it " + shapes);
}

}  // namespace

std::optional<Value> take_known(Grammar& g) {
  const Token word = g.lexer.peek();
  const bool is_bare = word.package.empty();  // No name of the text hides np.pi.
  if (is_bare && (g.unknowns.has_meaning(word.text) || g.scope.arguments.contains(word.text))) {
    return std::nullopt;
  }
  Token original = word;
  original.text = original_name(g, word);
  if (is_among(original.text, g.dialect->imaginary_units)) return std::nullopt;
  Lexer ahead = g.lexer;
  const std::string name = take_name(ahead);
  if (is_bare && g.unknowns.has_meaning(name)) return std::nullopt;
  const std::vector<const Signature*> rows =
      signatures_of(original.text, language_of_word(g, word));
  const bool is_indexed = name != word.text;
  if (rows.empty() && original.text != word.text &&
      !signatures_of(word.text, g.dialect->language).empty()) {
    g.source.fail(
        word.at,
        quote(word.text) + " is imported as " + quote(original.text) + ", which is not read",
        "write out what it gives");
  }
  // As in max (x, y), where the bracket can be no factor.
  if (rows.empty() && !is_indexed && is_bare && ahead.peek().opens('(') &&
      !ahead.peek().starts_line && !cure_for_function(name).empty() && holds_several(g, ahead)) {
    refuse_function(g.source, name, word.at);
  }
  if (rows.empty() || (is_constant(*rows[0]) ? is_indexed : !at_call(g, *rows[0], is_indexed))) {
    return std::nullopt;
  }
  if (is_bare && rows[0]->operation < Operation::identity) {
    g.elementary_names.emplace(word.text, word.at);
  }
  g.lexer.take();
  if (is_constant(*rows[0])) return result_of(g, rows[0]->operation, original, {});
  return take_function(g, original, rows, std::nullopt);
}

Value take_method(Grammar& g, Value receiver) {
  g.lexer.take();
  const Token word = g.lexer.take();
  const std::vector<const Signature*> rows = signatures_of(word.text, g.dialect->language);
  if (rows.empty() || rows[0]->operation < Operation::identity || !g.lexer.peek().opens('(')) {
    g.source.fail(word.at, quote(word.text) + " is not a method that is read",
                  "write out what it gives");
  }
  return take_function(g, word, rows, std::move(receiver));
}

bool is_constant_name(const Grammar& g, std::string_view name) {
  const std::vector<const Signature*> rows = signatures_of(name, g.dialect->language);
  return rows.empty() ? is_among(name, g.dialect->imaginary_units) : is_constant(*rows[0]);
}

void raise_as_written(Grammar& g, Sum& base, Sum&& exponent, std::size_t at) {
  const bool may_be_real = g.odd_roots != OddRoots::undefined &&
                           (g.dialect->language & (language::plain | language::maple)) != 0;
  const std::optional<Rational> q = may_be_real ? exponent.rational_value(g.meter) : std::nullopt;
  if (q && bottom(*q) != 1 && bottom(*q) % 2 != 0) {
    const std::optional<Rational> number = base.rational_value(g.meter);
    const bool may_be_negative = number ? number->sign() < 0 : g.calls.has_unknown(base, g.meter);
    const bool is_real = may_be_negative && g.odd_roots == OddRoots::real;
    Composer composer(g, at);
    if (is_real && bottom(*q) == 3) {
      base = composer.call(Function::cbrt, std::move(base));
      exponent.multiply(composer.number(3), g.meter);
    } else if (is_real && top(*q) % 2 == 0) {
      base = composer.call(Function::abs, std::move(base));
    } else if (may_be_negative) {
      g.source.warn("odd root", at,
                    "this power is read only where its base is not negative, unlike in Maxima and "
                    "RealDomain; write cbrt(u), or name the root r and add an equation for it");
    }
  }
  g.raise(base, std::move(exponent), at);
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
    const bool is_power = written.kind == Kind::power || is_among(word, "pow power");
    if (!is_power && !is_among(word, "sinh cosh tanh")) continue;
    g.source.fail(at[k],
                  (is_power ? "a power with the unknown " + quote(name) + " in its exponent"
                            : quote(written.text) + " of an unknown") +
                      " is not algebraic",
                  cure_for_call(system, system.calls[k]));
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

void refuse_other_meanings(const Grammar& g, const std::vector<std::string>& unknowns) {
  for (const auto& [name, at] : g.aliases) {
    if (std::ranges::count(unknowns, name, base_of) == 0 && !g.elementary_names.contains(name)) {
      continue;
    }
    g.source.fail(at, "the alias " + quote(name) + " is not read", "define the name with ':='");
  }
  Lexer lexer(g.source.text(), g.format);
  const bool is_maple = g.format == Format::maple || lexer.peek().is("restart");
  if (!is_maple || !g.is_program || g.unknowns.are_fixed()) return;
  while (lexer.peek().kind != Kind::end) {
    const Token word = lexer.take();
    if (is_among(word.text, "local unprotect")) return;
    if (!is_among(word.text, "gamma Catalan") || std::ranges::count(unknowns, word.text) == 0) {
      continue;
    }
    g.source.fail(word.at, quote(word.text) + " is a constant in Maple, which is not read",
                  "give an unknown another name, or write the constant as a decimal");
  }
}

void refuse_doubtful_constants(const Grammar& g, const std::vector<Item>& equations) {
  if (g.unknowns.are_fixed()) return;
  for (const auto& [name, at] : g.elementary_names) {
    const std::vector<const Signature*> rows = signatures_of(name, g.dialect->language);
    if (rows.empty() || rows[0]->operation != Operation::pi) continue;
    const auto is_left_side = [&, word = name](const Item& item) {
      Lexer lexer(g.source.text(), g.format, item.at);
      return lexer.take().is(word) && lexer.peek().is_equality();
    };
    // A plain program is in Maxima or Maple, and neither has a constant of this name.
    const bool is_own = (rows[0]->own & g.dialect->language) != 0 &&
                        !(g.is_program && g.dialect->language == language::plain && name == "pi");
    if (is_own && std::ranges::none_of(equations, is_left_side)) continue;
    g.source.fail(at,
                  quote(name) + " may be an unknown, since there are more equations than unknowns",
                  "give it another name if it is not 3.14159..., or else write " +
                      std::string(g.dialect->call_bracket == '[' ? "4 ArcTan[1]" : "4*arctan(1)"));
  }
}

}  // namespace isoroot::read

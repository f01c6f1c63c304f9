#include "read/model/functions.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "read/lex/function_table.hpp"
#include "read/lex/syntax_errors.hpp"
#include "read/lex/text.hpp"
#include "read/model/calls.hpp"
#include "read/model/derivatives.hpp"
#include "read/model/lists.hpp"
#include "read/model/values.hpp"

namespace isoroot::read {
namespace {

// These write every function that is read in terms of those that a graph has.
Expr one_degree(Grammar& g) {
  return g.graph.divide(g.graph.call(Function::pi), g.graph.number(180));
}

Expr quotient_of_calls(Grammar& g, Function above, Expr u, Function below, Expr v) {
  const Expr first = g.graph.call(above, u);
  return g.graph.divide(first, g.graph.call(below, v));
}

Expr logarithm(Grammar& g, Expr u, Expr base) {
  return quotient_of_calls(g, Function::log, u, Function::log, base);
}

Expr real_root(Grammar& g, Expr radicand, Expr index) {
  ModelBuilder& graph = g.graph;
  const std::int64_t n = graph.whole_value(index).value_or(0);
  const Expr u = graph.within(radicand, index);
  if (n == 3) return graph.call(Function::cbrt, u);
  const bool is_odd = n % 2 == 1 && n > 1;
  const std::optional<Rational> q = is_odd ? graph.rational_value(u) : std::nullopt;
  if (is_odd && !q) {
    throw InputError("an odd root other than the third is read only of a rational number",
                     "name the root r, and add an equation for r^" + std::to_string(n));
  }
  const Expr exponent = graph.call(Function::reciprocal, index);
  return q && q->sign() < 0 ? graph.negate(g.graph.raise(graph.negate(u), exponent))
                            : g.graph.raise(u, exponent);
}

// `name` is in lower case.
Expr elementary_call(Grammar& g, std::string name, Expr u) {
  ModelBuilder& graph = g.graph;
  if (name.starts_with("arc")) name.erase(1, 2);
  if (const auto function = function_named(name)) return graph.call(*function, u);
  if (name == "sqrt") return graph.power(u, graph.number(1, 2));
  if (name == "cuberoot") return graph.call(Function::cbrt, u);
  if (name == "ln") return graph.call(Function::log, u);
  if (is_among(name, "log2 log10")) return logarithm(g, u, graph.number(name == "log2" ? 2 : 10));
  if (name == "cot") return quotient_of_calls(g, Function::cos, u, Function::sin, u);
  const Function divisor = name == "sec"    ? Function::cos
                           : name == "csc"  ? Function::sin
                           : name == "sech" ? Function::cosh
                           : name == "csch" ? Function::sinh
                                            : Function::tanh;
  return graph.call(Function::reciprocal, graph.call(divisor, u));
}

// `name` is in lower case, and has a 'j' for the first kind. It ends in the order, or u begins so.
Expr bessel_call(Grammar& g, const std::string& name, const std::vector<Expr>& u) {
  const Function kind = name.find('j') == std::string::npos ? Function::bessely : Function::besselj;
  if (u.size() == 1) return g.graph.bessel(kind, name.back() - '0', u[0]);
  return g.graph.within(g.graph.bessel(kind, g.graph.whole_value(u[0]).value_or(0), u[1]), u[0]);
}

Expr extremum(Grammar& g, const Token& word, const std::vector<Expr>& u) {
  if (u.empty()) refuse_arguments(g.source, word, "give it at least one expression");
  const bool is_least = in_lower_case(word.text).find("min") != std::string::npos;
  const auto signed_item = [&](Expr e) { return is_least ? g.graph.negate(e) : e; };
  Expr greatest = signed_item(u[0]);
  for (const Expr e : u) greatest = g.graph.maximum(greatest, signed_item(e));
  return signed_item(greatest);
}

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
  return is_numeric ? language::numpy : g.dialect.language;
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
  const bool calls = bracket.opens(g.dialect.call_bracket);
  if (row.operation == Operation::extremum && is_indexed && !holds_several(g, ahead)) return false;
  if (is_indexed) return is_own && calls && row.operation < Operation::join;
  if (bracket.spaced && gives_way(word.text) && word.package.empty())
    return bracket.opens('[') ? calls : holds_several(g, ahead);
  if (bracket.spaced && !is_own) return false;
  return calls || g.dialect.is(language::plain) || holds_several(g, ahead);
}

Expr expression_of(Grammar& g, Operation operation, const Token& word, const std::vector<Expr>& u) {
  ModelBuilder& graph = g.graph;
  const std::string name = in_lower_case(word.text);
  Expr total{};
  switch (operation) {
    case Operation::pi:
      return graph.call(Function::pi);
    case Operation::e:
      return graph.call(Function::exp, graph.number(1));
    case Operation::degree:
      return one_degree(g);
    case Operation::of_degrees:
      return elementary_call(g, name.substr(0, 3), graph.multiply(u[0], one_degree(g)));
    case Operation::radians:
      return graph.multiply(u[0], one_degree(g));
    case Operation::principal_cube_root:
      return graph.power(u[0], graph.number(1, 3));
    case Operation::real_root:
      return real_root(g, u[0], u[1]);
    case Operation::power:
      return g.graph.raise(u[0], u[1]);
    case Operation::log_base_first:
      return logarithm(g, u[1], u[0]);
    case Operation::log_base_last:
      return logarithm(g, u[0], u[1]);
    case Operation::bessel:
      return bessel_call(g, name, u);
    case Operation::extremum:
      return extremum(g, word, u);
    case Operation::angle: {
      const bool has_x_first =
          word.is("ArcTan") || (g.dialect.is(language::mathematica) && !name.ends_with('2'));
      return has_x_first ? graph.atan2(u[1], u[0]) : graph.atan2(u[0], u[1]);
    }
    case Operation::length:
      for (const Expr side : u) total = graph.add(total, graph.power(side, graph.number(2)));
      return graph.power(total, graph.number(1, 2));
    case Operation::quotient:
      return graph.divide(u[0], u[1]);
    case Operation::coefficients:  // The last is the unknown.
      for (std::size_t k = 0; k + 1 < u.size(); ++k)
        total = graph.add(graph.multiply(total, u.back()), u[k]);
      return total;
    default:
      return elementary_call(g, name, u[0]);
  }
}

Value reshaped(Grammar& g, const Token& word, std::vector<Value> arguments) {
  const auto extent = [&](std::size_t k) {
    return static_cast<std::size_t>(g.graph.whole_value(arguments[k].items[0].expr).value_or(0));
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
      Value list = flattened(g, arguments);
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
      std::vector<Expr> operands;
      for (const Item& item : flattened(g, arguments).items) operands.push_back(item.expr);
      g.working_at = word.at;
      return value_of({expression_of(g, operation, word, operands), word.at, false, {}});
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
  if (word.is("factor") && g.dialect.factor_gives_list) {
    g.source.warn("factor", word.at,
                  "this is read as the product of the factors, though MATLAB lists them; remove "
                  "'factor' to leave no doubt");
  }
  const Token& next = g.lexer.peek();
  if (!opening.opens('(') && !opening.opens(g.dialect.call_bracket) && next.kind == Kind::open &&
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
  if (is_among(original.text, g.dialect.imaginary_units)) return std::nullopt;
  Lexer ahead = g.lexer;
  const std::string name = take_name(ahead);
  if (is_bare && g.unknowns.has_meaning(name)) return std::nullopt;
  const std::vector<const Signature*> rows =
      signatures_of(original.text, language_of_word(g, word));
  const bool is_indexed = name != word.text;
  if (rows.empty() && original.text != word.text &&
      !signatures_of(word.text, g.dialect.language).empty()) {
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
  const std::vector<const Signature*> rows = signatures_of(word.text, g.dialect.language);
  if (rows.empty() || rows[0]->operation < Operation::identity || !g.lexer.peek().opens('(')) {
    g.source.fail(word.at, quote(word.text) + " is not a method that is read",
                  "write out what it gives");
  }
  return take_function(g, word, rows, std::move(receiver));
}

bool is_constant_name(const Grammar& g, std::string_view name) {
  const std::vector<const Signature*> rows = signatures_of(name, g.dialect.language);
  return rows.empty() ? is_among(name, g.dialect.imaginary_units) : is_constant(*rows[0]);
}

Expr raise_as_written(Grammar& g, Expr base, Expr exponent) {
  const Node& below = g.graph[base];
  if (below.op == Op::variable && g.unknowns.find("e") == below.left && g.graph[exponent].varies &&
      !g.unknowns.is_parameter(below.left) && !g.unknowns.are_fixed()) {
    g.source.warn("e", g.working_at,
                  "'e' is read as an unknown; write exp(u) for a power of 2.718...");
  }
  const bool may_be_real =
      g.odd_roots != OddRoots::undefined && g.dialect.is(language::plain | language::maple);
  const std::optional<Rational> q = may_be_real ? g.graph.rational_value(exponent) : std::nullopt;
  if (q && bottom(*q) != 1 && bottom(*q) % 2 != 0) {
    const std::optional<Rational> number = g.graph.rational_value(base);
    const bool may_be_negative = number ? number->sign() < 0 : g.graph.has_unknown(base);
    const bool is_real = may_be_negative && g.odd_roots == OddRoots::real;
    if (is_real && bottom(*q) == 3) {
      base = g.graph.call(Function::cbrt, base);
      exponent = g.graph.multiply(exponent, g.graph.number(3));
    } else if (is_real && top(*q) % 2 == 0) {
      base = g.graph.call(Function::abs, base);
    } else if (may_be_negative) {
      g.source.warn("odd root", g.working_at,
                    "this power is read only where its base is not negative, unlike in Maxima and "
                    "RealDomain; write cbrt(u), or name the root r and add an equation for it");
    }
  }
  return g.graph.raise(base, exponent);
}

Expr take_degree_sign(Grammar& g, Expr angle) {
  const Token sign = g.lexer.peek();
  if (!is_among(sign.text, "° \\[Degree]") || sign.starts_line) return angle;
  const Token next = g.lexer.second();
  if (next.kind == Kind::power || next.kind == Kind::superscript ||
      (next.begins_operand() && !next.starts_line &&
       (!next.spaced || is_among(next.text, "C F K")))) {
    return angle;
  }
  g.working_at = g.lexer.take().at;
  return g.graph.multiply(angle, one_degree(g));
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
  Lexer lexer = g.lexer_at(0);
  const bool is_maple = g.dialect.reserves_gamma || lexer.peek().is("restart");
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
    const std::vector<const Signature*> rows = signatures_of(name, g.dialect.language);
    if (rows.empty() || rows[0]->operation != Operation::pi) continue;
    const auto is_left_side = [&, word = name](const Item& item) {
      Lexer lexer = g.lexer_at(item.at);
      return lexer.take().is(word) && lexer.peek().is_equality();
    };
    // A plain program is in Maxima or Maple, and neither has a constant of this name.
    const bool is_own = (rows[0]->own & g.dialect.language) != 0 &&
                        !(g.is_program && g.dialect.is(language::plain) && name == "pi");
    if (is_own && std::ranges::none_of(equations, is_left_side)) continue;
    g.source.fail(at,
                  quote(name) + " may be an unknown, since there are more equations than unknowns",
                  "give it another name if it is not 3.14159..., or else write " +
                      std::string(g.dialect.call_bracket == '[' ? "4 ArcTan[1]" : "4*arctan(1)"));
  }
}

}  // namespace isoroot::read

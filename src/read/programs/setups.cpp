#include "read/programs/setups.hpp"

#include "expr/limits.hpp"
#include "read/lex/function_table.hpp"
#include "read/lex/text.hpp"
#include "read/model/definitions.hpp"
#include "read/model/values.hpp"
#include "read/programs/declarations.hpp"

namespace isoroot::read {
namespace {

// Whether a later "from ... import" may bring this name.
bool is_imported_later(Grammar& g, std::string_view name) {
  for (Lexer rest = g.lexer; rest.peek().kind != Kind::end;) {
    g.meter.spend(40);
    if (!rest.take().is("from") || !is_among(rest.take().text, "sympy numpy math") ||
        !rest.take().is("import")) {
      continue;
    }
    for (; !rest.peek().is_past_line(); rest.take()) {
      if (rest.peek().is(name) || rest.peek().kind == Kind::times) return true;
    }
  }
  return false;
}

// "from sympy.abc import *" makes a new symbol of each Latin and Greek letter.
void import_all_letters(Grammar& g) {
  g.unknowns.admit_undeclared();
  Lexer letters(
      "a b c d e f g h i j k l m n o p q r s t u v w x y z A B C D E F G H I J K L M N O P Q R S T "
      "U V W X Y Z alpha beta gamma delta epsilon zeta eta theta iota kappa lamda mu nu xi omicron "
      "pi rho sigma tau upsilon phi chi psi omega");
  while (letters.accept(Kind::name)) {
    g.meter.spend(500);
    forget(g, letters.last().text);
    forget_assumptions_on(g, letters.last().text);
    const std::string name(letters.last().text);
    if (is_among(name, "E I pi") && !is_imported_later(g, name)) {
      g.unknowns.admit(name, g.lexer.last().at);
    }
  }
}

// Takes "a.b", and gives the language of the last part that has one.
std::optional<Languages> take_module(Lexer& lexer, std::optional<Languages> language) {
  for (bool more = true; more;) {
    const Token part = lexer.take();
    for (const std::string_view name : {part.package, part.text}) {
      if (const std::optional<Languages> own = language_of_package(name)) language = own;
    }
    more = lexer.peek().text == ".";
    if (more) lexer.take();
  }
  return language;
}

// "import a.b as c, d" or "from a import b as c, d", which ends at `end`.
void note_imports(Grammar& g, Lexer lexer, std::size_t end) {
  std::optional<Languages> package;
  if (lexer.take().is("from")) package = take_module(lexer, {});
  const bool brings_functions =
      package && is_among(lexer.last().text, "sympy mpmath numpy math pylab");
  const bool brings_bessel_functions = package && lexer.last().is("special");
  while (lexer.peek().at < end) {
    if (lexer.peek().kind != Kind::name || lexer.peek().is("import")) {
      if (lexer.take().kind != Kind::times) continue;
      for (const std::string_view name : {"j0", "j1", "jn", "jv", "y0", "y1", "yn", "yv"}) {
        if (brings_bessel_functions) g.imports[name] = {name, package};
      }
      if (!brings_functions) continue;
      g.meter.spend(statement_work * std::ssize(g.imports));
      std::erase_if(g.imports, [&](const auto& entry) {
        return !signatures_of(entry.first, *package).empty();
      });
      g.imports["cbrt"] = {"cbrt", package};
      continue;
    }
    const Import import{lexer.peek().text, take_module(lexer, package)};
    const bool is_renamed = lexer.peek().is("as");
    if (is_renamed) lexer.take();
    // "import a.b" brings a, of which nothing new is known.
    if (is_renamed || lexer.last().text == import.original) {
      g.imports[is_renamed ? lexer.take().text : import.original] = import;
    }
  }
}

}  // namespace

bool is_setup(const Lexer& lexer) {
  const Token& word = lexer.peek();
  if (word.kind != Kind::name || word.text.size() < 3) return false;
  const auto in = [&](Languages languages, std::string_view words) {
    return lexer.dialect().in(languages | language::undecided) && is_among(word.text, words);
  };
  if (is_among(word.text, "print pprint println printf fprintf disp display show pretty Print")) {
    return lexer.second().kind == Kind::open && !lexer.second().spaced;
  }
  if (!in(language::sympy, "import from init_printing") && !in(language::julia, "import using") &&
      !in(language::matlab, "clear clearvars clc close format") &&
      !in(language::maple, "restart with") && !in(language::mathematica, "Clear ClearAll Remove")) {
    return false;
  }
  const Token next = lexer.second();
  return next.is_past_line() || next.kind == Kind::name || next.kind == Kind::open ||
         next.kind == Kind::semicolon || next.kind == Kind::colon || next.kind == Kind::comma;
}

void take_setup(Grammar& g) {
  Lexer word = g.lexer;
  g.lexer.skip_statement();
  const bool imports = is_among(word.peek().text, "from import");
  if (imports && g.dialect.has_modules) note_imports(g, word, g.lexer.last().end());
  const bool clears = is_among(word.take().text, "clear clearvars restart Clear ClearAll Remove");
  bool named = false;
  for (bool symbols = false; word.peek().at < g.lexer.last().end();) {
    const Token& token = word.take();
    const bool is_name = token.kind == Kind::name && !is_among(token.text, "all variables import");
    if ((clears || imports) && is_name) forget(g, token.text);
    if (imports && is_name) forget_assumptions_on(g, token.text);
    if (symbols && is_name) g.unknowns.admit(std::string(token.text), token.at);
    if (symbols && token.kind == Kind::times) import_all_letters(g);
    symbols = symbols || (token.is("abc") && word.peek().is("import"));
    named = named || is_name;
  }
  if (clears && !named) {
    g.definitions.clear();
    g.assumptions.clear();
    g.family_properties.clear();
    g.aliases.clear();
  }
}

}  // namespace isoroot::read

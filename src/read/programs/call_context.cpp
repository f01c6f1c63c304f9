#include "read/programs/call_context.hpp"

#include <algorithm>
#include <set>

#include "read/lex/text.hpp"
#include "read/model/definitions.hpp"
#include "read/model/values.hpp"
#include "read/programs/solver_arguments.hpp"

namespace isoroot::read {
namespace {

// Whatever else these are given, they only show, convert, arrange or use the roots.
constexpr std::string_view using_functions =
    "print pprint println printf fprintf sprintf disp display show latex format str lprint Print "
    "N n evalf evalc vpa double round Round Chop SetPrecision NumberForm Rationalize simplify "
    "nsimplify Simplify FullSimplify convert map Map apply lambdify allvalues ToRadicals "
    "sort sorted Sort SortBy zip enumerate Part op nth Flatten Partition DeleteDuplicates Union "
    "TableForm MatrixForm Grid Column Row Export Plot ListPlot Point plot scatter array Matrix "
    "subs subst eval rhs ReplaceAll Values Lookup Module With Block Quiet Check Timing "
    "AbsoluteTiming TimeConstrained timelimit get append assign Assuming "
    "solutions real_solutions results nsolutions nreal certify monodromy_solve";
// These evaluate the call in another way, or choose among its roots.
constexpr std::string_view mutating_functions =
    "ev at mod modp mods Mod PolynomialMod Select SelectFirst Cases DeleteCases Pick select remove "
    "selectremove filter sublist subset intersect intersection Intersection Complement complement "
    "difference setdiff setdifference union";
// A test with one of these asks more than whether a root is real.
constexpr std::string_view narrowing_words =
    "not Not ! Complement complement difference Positive Negative NonNegative NonPositive "
    "is_positive is_negative "
    "is_nonnegative is_nonpositive is_zero is_nonzero is_integer is_rational";
// These leave the zeros of an ideal as they are, or only tell of them.
constexpr std::string_view ideal_functions =
    "radical std groebner slimgb stdfglm fglm interred gb gens trim mingens groebner_basis Radical "
    "GroebnerBasis dim degree vdim dimension Dimension print ideal Ideal";
constexpr std::string_view ideal_solvers =
    "solve real_solutions rational_solutions variety Variety solveSystem zeroDimSolve "
    "msolveRealSolutions";
constexpr std::string_view number_switches =
    "numer float bfloat fpprec ratsimp expand factor radcan";  // Maxima's.
constexpr std::string_view fields_with_reals =
    "ring RR CC AA QQbar RDF CDF RIF CIF RBF CBF RealField ComplexField RealIntervalField "
    "ComplexIntervalField RealBallField ComplexBallField AlgebraicClosure algorithm "
    "proof True False";

[[noreturn]] void refuse_context(const Grammar& g, const Token& token) {
  g.source.fail(token.at, quote(token.text) + " is not read, and could change what the call asks",
                "let the call stand alone, with all equations and conditions in it");
}

// Of the arguments with which an ideal's variety is asked for.
void check_field(const Grammar& g, Lexer arguments, std::string_view ideal = {}) {
  Lexer end = arguments;
  for (end.skip_brackets(); arguments.peek().at < end.peek().at;) {
    const Token& word = arguments.take();
    if (word.kind == Kind::name && word.text != ideal && !is_among(word.text, fields_with_reals)) {
      refuse_context(g, word);
    }
  }
}

// The words and signs that stand beside the call within one pair of brackets.
class OtherArguments {
 public:
  void note(const Token& token) {
    const auto is = [&](std::string_view words) { return is_among(token.text, words); };
    narrows_ = narrows_ || token.opens('{') || token.is("Interval") || is(narrowing_words);
    if (token.kind == Kind::inequality || token.is_equality()) ++relations_;
    if (is("Im im imag I")) ++imaginary_parts_;
    tests_reality_ = tests_reality_ || is("Reals Real _Real Complex _Complex real realcons isreal "
                                          "is_real RR Im im imag I");
    is_empty_ = is_empty_ &&
                (token.kind == Kind::comma || token.kind == Kind::string || is(number_switches));
  }
  // There is nothing, or only a test of whether a root is real.
  [[nodiscard]] bool keeps_real_roots() const {
    return is_empty_ || (tests_reality_ && !narrows_ && relations_ <= imaginary_parts_);
  }

 private:
  int relations_ = 0;
  int imaginary_parts_ = 0;
  bool tests_reality_ = false;
  bool narrows_ = false;
  bool is_empty_ = true;
};

// Follows a statement, to tell whether a method is applied to the ideal or one with the same zeros.
class Receiver {
 public:
  void note(const Token& word, bool names_ideal) {
    const bool keeps = names_ideal || is_among(word.text, ideal_functions) || word.text == "." ||
                       (word.opens('(') && !follows_other_ && ++depth_ > 0) ||
                       (word.symbol == ')' && --depth_ >= 0);
    has_ideal_ = keeps && (has_ideal_ || names_ideal);
    if (!keeps) depth_ = 0;
    follows_other_ = !keeps && word.kind == Kind::name;
    follows_dot_ = word.text == ".";
  }
  [[nodiscard]] bool is_ideal() const { return has_ideal_ && follows_dot_; }

 private:
  int depth_ = 0;  // Of the brackets that were opened since anything else.
  bool has_ideal_ = false, follows_other_ = false, follows_dot_ = false;
};

struct OuterCall {
  Token head;  // What stands before the opening bracket.
  OtherArguments others;
};

class CallContext {
 public:
  CallContext(Grammar& g, const Statement& statement, const Lexer& call)
      : g_(g),
        end_(statement.end),
        lexer_(g.lexer_at(statement.at)),
        is_ideal_(solver_at(call) == Solver::ideal),
        gives_set_(is_among(call.peek().text, "solveset nonlinsolve")) {
    std::vector<Token> argument;  // Those of the argument that holds the call are left out.
    while (lexer_.peek().at < call.peek().at) take_before(argument);
  }

  std::vector<Lexer> check() && {
    if (is_ideal_ && lexer_.last().is_arithmetic()) refuse_arithmetic(lexer_.last());
    lexer_.take();
    lexer_.skip_brackets();
    // Macaulay2's quotient of ideals looks like the end of a statement in Maple.
    if (is_ideal_ && lexer_.peek().kind == Kind::colon && !lexer_.second().is_past_line() &&
        (!lexer_.second().spaced || lexer_.peek().spaced)) {
      refuse_arithmetic(lexer_.peek());
    }
    while (lexer_.peek().at < end_ || lexer_.peek().is("assuming")) take_after();
    return std::move(assumings_);
  }

 private:
  void take_before(std::vector<Token>& argument) {
    const Token before = lexer_.last();
    const Token token = lexer_.take();
    g_.meter.hold(0, sizeof(OuterCall));
    if (token.kind == Kind::open) {
      open_.push_back({before, {}});
    } else if (token.kind == Kind::close && !open_.empty()) {
      open_.pop_back();
    } else if (token.kind != Kind::comma) {
      argument.push_back(token);
    } else if (!open_.empty()) {
      for (const Token& earlier : argument) {
        if (earlier.at > open_.back().head.at) open_.back().others.note(earlier);
      }
      std::erase_if(argument, [&](const Token& t) { return t.at > open_.back().head.at; });
      g_.meter.spend(std::ssize(argument));
    }
  }

  // Notes the tokens up to the next closing bracket that they did not open.
  void take_others(OtherArguments& others) {
    for (int depth = 0; lexer_.peek().at < end_;) {
      const Kind kind = lexer_.peek().kind;
      if (kind == Kind::close && depth-- == 0) return;
      if (kind == Kind::open) ++depth;
      others.note(lexer_.take());
    }
  }

  void judge(const OuterCall& outer) const {
    const Token& head = outer.head;
    if (head.kind != Kind::name || is_among(head.text, "in return")) return;
    if (is_ideal_) {
      if (is_among(head.text, ideal_functions) || is_among(head.text, ideal_solvers)) return;
      refuse_context(g_, head);
    }
    if (is_among(head.text, using_functions) ||
        (outer.others.keeps_real_roots() && !is_among(head.text, narrowing_words)))
      return;
    if (is_among(head.text, mutating_functions)) refuse_context(g_, head);
    g_.source.warn("surrounding", head.at,
                   "what " + quote(head.text) + " does with the roots is ignored");
  }

  // After the dot of a method, or Mathematica's "//".
  void take_applied() {
    OuterCall applied{lexer_.take(), {}};
    if (lexer_.peek().kind == Kind::open && lexer_.peek().at < end_) {
      if (is_ideal_ && is_among(applied.head.text, ideal_solvers)) check_field(g_, lexer_);
      lexer_.take();
      take_others(applied.others);
      lexer_.take();
    }
    judge(applied);
  }

  [[noreturn]] void refuse_arithmetic(const Token& sign) const {
    g_.source.fail(sign.at, "arithmetic on ideals is not read",
                   "give all the equations to one ideal");
  }

  // Macaulay2's comment follows, or the body of a loop over the roots.
  [[nodiscard]] bool ends_statement(const Token& token) const {
    return (is_ideal_ && g_.source.text().substr(token.at).starts_with("--")) || token.is("do") ||
           (token.kind == Kind::colon && open_.empty());
  }

  void take_after() {
    const Token token = lexer_.peek();
    if (token.is("assuming")) {
      assumings_.push_back(lexer_);
      OtherArguments conditions;
      lexer_.take();
      return take_others(conditions);
    }
    if (token.kind == Kind::open) return lexer_.skip_brackets();
    const bool follows_dot = lexer_.last().kind == Kind::divide;  // That of Mathematica's "/.".
    lexer_.take();
    if (token.kind == Kind::close) {
      if (open_.empty()) return;
      judge(open_.back());
      open_.pop_back();
    } else if (token.kind == Kind::comma || token.kind == Kind::semicolon) {
      take_further(token);
    } else if ((token.is("if") && g_.dialect.trailing_if_filters) ||
               (gives_set_ && token.text == "&")) {
      OtherArguments filter;
      take_others(filter);
      if (!filter.keeps_real_roots()) refuse_context(g_, token);
    } else if (is_among(token.text, ". //") && !follows_dot && lexer_.peek().kind == Kind::name) {
      take_applied();
    } else if (ends_statement(token)) {
      end_ = token.at;
    } else if (is_ideal_ && token.is_arithmetic()) {
      refuse_arithmetic(token);
    } else if (is_among(token.text, "mod intersect minus union where ∩ ∪") ||
               (gives_set_ && is_among(token.text, "- | + ^") &&
                (lexer_.peek().kind == Kind::name || lexer_.peek().opens('{')))) {
      refuse_context(g_, token);
    }
  }

  void take_further(const Token& separator) {
    if (!open_.empty()) return take_others(open_.back().others);
    // Maxima's "call, a = 4" is ev(call, a = 4).
    const Token first = lexer_.peek();
    const bool binds = lexer_.second().kind == Kind::equals || lexer_.second().kind == Kind::colon;
    if (g_.dialect.trailing_comma_binds && separator.kind == Kind::comma && binds &&
        !is_among(first.text, number_switches)) {
      refuse_context(g_, first);
    }
  }

  Grammar& g_;
  std::size_t end_;
  Lexer lexer_;
  const bool is_ideal_;
  const bool gives_set_;
  std::vector<OuterCall> open_;
  std::vector<Lexer> assumings_;
};

}  // namespace

std::vector<Lexer> check_call_context(Grammar& g, const Statement& statement, const Lexer& call) {
  if (!is_bracketed(call)) return {};
  return CallContext(g, statement, call).check();
}

void check_default_options(const Grammar& g, const Statement& statement, const Lexer& call) {
  if (std::ranges::count(statement.reads, "SetOptions") == 0 ||
      std::ranges::count(statement.reads, call.peek().text) == 0) {
    return;
  }
  Lexer lexer = g.lexer_at(statement.at);
  while (!lexer.peek().is("SetOptions") && lexer.peek().at < statement.end) lexer.take();
  const Token word = lexer.peek();
  for (const Argument& option : classify_arguments(lexer)) {
    if (option.role == Argument::Role::unread) refuse_context(g, word);
  }
}

void check_use_of_ideal(Grammar& g, const Statement& statement) {
  // The names that stand for the ideal, or for one with the same zeros.
  std::set<std::string_view> same(statement.defines.begin(), statement.defines.end());
  Lexer lexer = g.lexer_at(statement.at);
  // Sage's "I = ..." names it also where the colon of a loop makes the text look like Maple's.
  if (lexer.second().kind == Kind::equals) same.insert(lexer.peek().text);
  for (lexer.skip_statement(); lexer.peek().kind != Kind::end;) {
    g.meter.spend(statement_work);
    if (lexer.at_terminator()) {
      lexer.take();
      continue;
    }
    Lexer token = lexer;
    lexer.skip_statement();
    if (is_among(token.peek().text, "ideal def list")) token.take();
    const Token target = token.peek();
    const std::optional<Head> head = take_head(token, true);
    bool is_same = true;
    bool has_ideal = false;
    Receiver receiver;
    while (token.peek().at < lexer.peek().at) {
      const Token word = token.take();
      if (is_among(word.text, ideal_solvers) && token.peek().kind == Kind::open) {
        if (receiver.is_ideal()) return check_field(g, token);  // It is a method.
        const Lexer arguments = token;
        while (token.peek().kind == Kind::open || is_among(token.peek().text, ideal_functions)) {
          token.take();
        }
        std::string_view given = token.take().text;
        if (given.ends_with('_') && token.accept(Kind::times)) given.remove_suffix(1);  // I_*
        if (same.contains(given) && !token.peek().is_arithmetic()) {
          if (word.is("Variety")) check_field(g, arguments, given);
          return;
        }
        g.source.fail(word.at, "this may solve another ideal than the first, which is read",
                      "give all the equations to one ideal");
      }
      receiver.note(word, same.contains(word.text));
      has_ideal = has_ideal || same.contains(word.text);
      is_same = is_same && (same.contains(word.text) || is_among(word.text, ideal_functions) ||
                            is_among(word.text, "( ) ."));
    }
    if (head && is_same && has_ideal) {
      same.insert(target.text);
    } else if (head) {
      same.erase(target.text);
    }
  }
}

}  // namespace isoroot::read

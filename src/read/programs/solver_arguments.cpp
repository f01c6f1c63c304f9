#include "read/programs/solver_arguments.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "read/lex/dialect.hpp"
#include "read/lex/text.hpp"
#include "read/model/definitions.hpp"

namespace isoroot::read {
namespace {

using Role = Argument::Role;

struct SolverRow {
  std::string_view names;
  Languages languages;
  Solver solver;
};

// The first row that has a name in a language holds.
constexpr std::array<SolverRow, 9> solver_rows{{
    {"ideal Ideal", language::all, Solver::ideal},
    {"solve nonlinsolve solveset solve_poly_system real_roots nroots symbolic_solve algsys Isolate "
     "Solve NSolve SolveValues NSolveValues Reduce Roots NRoots",
     language::all, Solver::of_unknowns},
    {"System", language::all, Solver::of_system},
    {"nsolve", language::all, Solver::with_start},
    {"vpasolve", language::all, Solver::with_intervals},
    {"fsolve", language::maple | language::plain, Solver::with_ranges},
    {"fsolve", language::all, Solver::from_point},
    {"fzero", language::all, Solver::from_interval},
    {"FindRoot", language::all, Solver::from_named_points},
}};

// These say how to find or to show the roots, and not which.
constexpr std::string_view setting_keys =
    // SymPy, Sage and SciPy
    "dict set check simplify rational manual force quick particular implicit warn cubics quartics "
    "quintics minimal numerical verify prec tol maxsteps solver verbose n multiple radicals "
    "cleanup real complex modules extension use_grobner "
    "strict solution_dict multiplicities explicit_solutions to_poly_solve algorithm x0 fprime "
    "full_output xtol maxfev col_deriv epsfcn factor diag band "
    // Mathematica
    "WorkingPrecision AccuracyGoal PrecisionGoal MaxIterations Method Cubics Quartics "
    "VerifySolutions MaxExtraConditions GeneratedParameters InverseFunctions Backsubstitution "
    "Jacobian DampingFactor StepMonitor EvaluationMonitor Compiled MaxRoots "
    // MATLAB
    "Real ReturnConditions IgnoreAnalyticConstraints MaxDegree PrincipalValue Random "
    // Maple
    "explicit Explicit allsolutions AllSolutions digits output method maxsols maxroots "
    "useassumptions parametric symbolic tryhard DropMultiplicity dropmultiplicity constraints "
    // Julia
    "variable_groups start_parameters target_parameters start_system show_progress seed threading "
    "compile tracker_options "
    "endgame_options warns variable_ordering catch_interrupt system order atol rtol xatol xrtol "
    "maxevals maxiters";
// These narrow or change the question, unless they are switched off or empty.
constexpr std::string_view switch_keys =
    "positive negative exclude args Modulus avoid only_torus only_non_zero";
constexpr std::string_view off_values = "False false None 0 [] () {}";
// As they are written without blanks. Each has all real numbers.
constexpr std::string_view whole_domains =
    "S.Reals S.Complexes Reals Reals() Complexes RR CC 'R' 'RR' 'C' 'CC' 'real' 'complex'";
constexpr std::string_view setting_words =
    "S Reals Complexes RR CC real complex true false True False Automatic MachinePrecision "
    "explicit "
    "Explicit allsolutions AllSolutions fulldigits useassumptions parametric symbolic tryhard "
    "DropMultiplicity";

std::optional<Solver> solver_named(std::string_view name, const Dialect& dialect) {
  for (const SolverRow& row : solver_rows) {
    if (is_among(name, row.names) && dialect.in(row.languages)) return row.solver;
  }
  return std::nullopt;
}

// What the tokens of an argument hold.
struct Contents {
  bool has_names = false;  // Other than settings.
  bool has_settings = false;
  bool is_computed = false;  // It has more than names, brackets and separators.
  bool has_brackets = false;
  bool has_operator = false;  // Outside all brackets.
  bool has_relation = false;
  bool has_range = false;
  bool has_infinity = false;
  int memberships = 0;  // Such as x ∈ Reals.
  int whole_domains = 0;
  std::string spelling;  // Without blanks, and with single quotes.
};

Contents contents_of(Lexer lexer, std::size_t end) {
  Contents contents;
  for (Lexer all = lexer; all.peek().at < end;) {
    const Token& token = all.take();
    contents.spelling += token.text;
    if (is_among(token.text, "Element ∈ \\[Element]")) ++contents.memberships;
    if (is_among(token.text, "Reals Complexes ℝ")) ++contents.whole_domains;
  }
  std::ranges::replace(contents.spelling, '"', '\'');
  for (std::size_t depth = 0; lexer.peek().at < end;) {
    if (lexer.peek().kind == Kind::name) {
      const std::string name = take_name(lexer);
      // S is SymPy's only before a dot.
      const bool is_setting =
          name == "S" ? lexer.peek().text == "." : is_among(name, setting_words);
      (is_among(name, "inf Inf NaN nan") ? contents.has_infinity
       : is_setting                      ? contents.has_settings
                                         : contents.has_names) = true;
      continue;
    }
    const Token& token = lexer.take();
    const bool is_bracket = token.kind == Kind::open || token.kind == Kind::close;
    if (is_bracket) depth += token.kind == Kind::open ? 1 : -1;
    contents.has_brackets |= is_bracket;
    contents.is_computed |= !is_bracket && token.kind != Kind::comma &&
                            token.kind != Kind::semicolon && !is_among(token.text, "∈ \\[Element]");
    contents.has_operator |= depth == 0 && token.is_arithmetic();
    contents.has_relation |= token.is_equality() || token.kind == Kind::inequality;
    contents.has_settings |=
        token.kind == Kind::string && is_among(token.unquoted(), setting_words);
    contents.has_range |= token.text == "..";
  }
  return contents;
}

// The call whose arguments are judged.
struct Callee {
  std::string_view name;
  Solver solver;
};

bool is_interval_set(const Contents& contents, const Callee& callee) {
  return callee.name == "solveset" && contents.spelling.starts_with("Interval(");
}

Role role_of_domain(const Contents& value, const Callee& callee) {
  if (is_interval_set(value, callee)) return Role::interval_set;
  // There it is the domain of the coefficients.
  const bool is_of_coefficients =
      callee.name == "solve_poly_system" && is_among(value.spelling, "QQ ZZ EX 'QQ' 'ZZ' 'EX'");
  return is_of_coefficients || is_among(value.spelling, whole_domains) ? Role::setting
                                                                       : Role::unread;
}

// MATLAB's 'key', value.
Role role_by_quoted_key(Lexer lexer) {
  const std::string word = in_lower_case(lexer.take().unquoted());
  if (word == "ignoreproperties" && lexer.accept(Kind::comma)) {
    return is_among(lexer.peek().text, off_values) ? Role::setting
           : is_among(lexer.peek().text, "true 1") ? Role::no_assumptions
                                                   : Role::unread;
  }
  const bool names_an_unknown = word.size() <= 2;
  return names_an_unknown || is_among(word, in_lower_case(setting_keys)) ? Role::setting
                                                                         : Role::unread;
}

// Of key = value and key -> value.
std::optional<Role> role_by_key(Lexer lexer, std::size_t end, const Callee& callee) {
  if (lexer.peek().kind == Kind::string) return role_by_quoted_key(lexer);
  const Token key = lexer.take();
  if (key.kind != Kind::name || !(lexer.accept(Kind::equals) || lexer.accept(Kind::arrow))) {
    return std::nullopt;
  }
  const Contents value = contents_of(lexer, end);
  if (key.is("domain")) return role_of_domain(value, callee);
  if (is_among(key.text, switch_keys)) {
    return is_among(value.spelling, off_values) ? Role::setting : Role::unread;
  }
  if (key.is("Assumptions")) {
    const bool says_only_real = !value.is_computed && value.memberships == value.whole_domains &&
                                (value.memberships > 0 || !value.has_names);
    return says_only_real ? Role::setting : Role::unread;
  }
  if (callee.solver == Solver::with_ranges) return std::nullopt;
  return is_setting_key(key.text) ? Role::setting : Role::unread;
}

// Of an argument after the equations. `listed`: a list of unknowns came before it.
Role role_of(const Lexer& start, std::size_t end, const Callee& callee, std::size_t place,
             bool listed) {
  if (const std::optional<Role> role = role_by_key(start, end, callee)) return *role;
  const Solver solver = callee.solver;
  const Contents contents = contents_of(start, end);
  const bool is_list = start.peek().kind == Kind::open;
  const bool takes_intervals = solver == Solver::with_intervals || solver == Solver::from_interval;
  const bool joins_equations = start.dialect().spreads_equations && !listed;
  if (solver == Solver::from_point) return Role::setting;
  if (solver == Solver::from_named_points) return Role::named_points;
  if (solver == Solver::from_interval) {
    const bool is_end =
        place == 2 && start.dialect().spreads_ranges && !contents.spelling.ends_with("()");
    return place == 1 || is_end ? Role::intervals : Role::setting;
  }
  if (contents.memberships > 0) {
    // The unknowns are then those that occur.
    const bool is_complex =
        contents.memberships == 1 && !contents.is_computed &&
        (contents.spelling.ends_with("Complexes") || contents.spelling.ends_with("Complexes]"));
    return is_complex ? Role::setting : Role::names;
  }
  if (is_interval_set(contents, callee)) return Role::interval_set;
  if (is_among(contents.spelling, whole_domains)) return Role::setting;
  // Any other set, such as {1, 2} or S.Reals - {1}.
  if ((callee.name == "solveset" && place > 1) ||
      (contents.has_settings && contents.has_operator)) {
    return Role::unread;
  }
  if (place == 1 && contents.spelling.ends_with(".free_symbols")) return Role::setting;
  if (contents.has_range) return solver == Solver::with_ranges ? Role::ranges : Role::unread;
  if (contents.has_relation) {
    return solver == Solver::with_ranges && start.peek().kind != Kind::number &&
                   (is_list || start.second().kind == Kind::equals)
               ? Role::ranges
           : joins_equations ? Role::equations
                             : Role::unread;
  }
  if (takes_intervals && (listed || !contents.has_names || contents.has_infinity)) {
    return Role::intervals;
  }
  if (!contents.has_names) return Role::setting;
  if (solver == Solver::with_start && (contents.is_computed || listed)) return Role::setting;
  if (!contents.is_computed) return Role::names;
  if (joins_equations) return Role::equations;
  // Such as x[1:3] or Array[x, 3]. The unknowns are then those that occur.
  return place == 1 && contents.has_brackets && !contents.has_operator ? Role::setting
                                                                       : Role::unread;
}

// With bisection, the last argument without a keyword is a range. Other methods may leave theirs.
void note_bracketing(std::vector<Argument>& arguments) {
  const auto has_key = [](const Argument& argument) {
    return argument.start.second().kind == Kind::equals;
  };
  const auto names_method = [&](const Argument& argument) {
    Lexer value = argument.start;
    if (!is_among(value.take().text, "solver method") || !value.accept(Kind::equals)) return false;
    return value.peek().kind == Kind::string ? value.peek().unquoted() == "bisect"
                                             : value.peek().is("Bisection");
  };
  const auto keyed = std::ranges::find_if(arguments, has_key);
  if (keyed - arguments.begin() > 1 && std::ranges::any_of(arguments, names_method)) {
    std::prev(keyed)->role = Role::intervals;
  }
}

}  // namespace

bool is_setting_key(std::string_view key) { return is_among(key, setting_keys); }

bool at_solver_call(const Lexer& lexer) {
  const Token& word = lexer.peek();
  constexpr std::size_t shortest_name = 5;
  if (word.kind != Kind::name || word.text.size() < shortest_name) return false;
  const std::optional<Solver> solver = solver_named(word.text, lexer.dialect());
  if (!solver || is_among(lexer.last().text, "def function")) return false;
  Lexer ahead = lexer;
  if (take_name(ahead) != word.text || ahead.peek().starts_line) return false;
  if (solver != Solver::ideal) return ahead.peek().kind == Kind::open;
  if (ahead.peek().kind != Kind::name) {
    return !ahead.peek().spaced && (ahead.peek().opens('(') || ahead.peek().text == "<");
  }
  return ahead.second().kind == Kind::equals && lexer.dialect().ring_tells_language;
}

Solver solver_at(const Lexer& call) {
  return solver_named(call.peek().text, call.dialect()).value_or(Solver::of_unknowns);
}

std::vector<Argument> classify_arguments(Lexer& lexer) {
  const Solver solver = solver_at(lexer);
  const Callee callee{lexer.take().text, solver};
  std::vector<Argument> arguments;
  std::size_t place = 0;
  bool listed = false;
  do {
    // The parts of "a == 1 && b == 2" come as arguments of their own.
    if (lexer.take().symbol != '&' && !arguments.empty()) ++place;
    if (lexer.peek().kind == Kind::close && !arguments.empty()) break;
    const Token key = lexer.peek();
    const bool is_parameters = lexer.dialect().lists_parameters && key.is("parameters");
    const bool keyed = (is_among(key.text, "variables symbol symbols") || is_parameters) &&
                       lexer.second().kind == Kind::equals;
    for (int k = 0; keyed && k < 2; ++k) lexer.take();
    if (place > 0 && lexer.peek().text == "*") lexer.take();  // Python unpacks a list so.
    const Lexer start = lexer;
    static_cast<void>(take_lambda(lexer));
    lexer.skip_argument();
    Role role = Role::equations;
    if (place > 0 && solver != Solver::ideal) {
      role = role_of(start, lexer.peek().at, callee, keyed ? 1 : place, listed);
      // HomotopyContinuation.jl has System(f, x, p), and takes either list by its name too.
      const bool third = solver == Solver::of_system && place == 2 && !keyed &&
                         role == Role::names && arguments.back().role == Role::names;
      if (is_parameters || third) role = Role::parameters;
      listed = listed || (role == Role::names && start.peek().kind == Kind::open);
    }
    arguments.push_back({start, lexer.peek().at, role});
  } while ((lexer.peek().kind == Kind::comma || lexer.peek().kind == Kind::semicolon) &&
           arguments.size() <= max_equations);
  if (solver == Solver::with_start) note_bracketing(arguments);
  return arguments;
}

}  // namespace isoroot::read

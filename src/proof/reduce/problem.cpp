#include "proof/reduce/problem.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "base/random.hpp"
#include "base/words.hpp"
#include "isoroot/system.hpp"
#include "poly/scaling.hpp"
#include "proof/count/bounds.hpp"
#include "proof/reduce/reduce.hpp"
#include "proof/reduce/square_free.hpp"
#include "proof/reduce/square_up.hpp"

namespace isoroot {
namespace {

constexpr Work needed_reduction_work = 20'000'000'000;
constexpr Work optional_reduction_work = 100'000'000;

Form form_of(const std::vector<Polynomial>& equations) {
  Form form;
  for (const Polynomial& p : equations) {
    for (const Term& term : form.equations.emplace_back(primitive(p)).terms())
      form.bits = std::max(form.bits, bit_length(top(term.coefficient)));
  }
  return form;
}

std::size_t terms_in(const Form& form) {
  std::size_t count = 0;
  for (const Polynomial& p : form.equations) count += p.terms().size();
  return count;
}

void scale_forms(Problem& problem) {
  problem.shifts =
      balancing_shifts(problem.forms[problem.lowest_form].equations, problem.unknowns());
  for (Form& form : problem.forms) form.scaled = scaled(form.equations, problem.shifts);
}

// For a system that is not square as written, or that has a constant equation.
std::vector<Polynomial> make_square(Problem& problem, std::uint64_t seed, const Stop& stop) {
  const std::size_t n = problem.unknowns();
  Budget budget(needed_reduction_work, stop);
  std::optional<std::vector<Polynomial>> reduced = reduce(problem.written.equations, budget);
  if (!reduced && stop.requested()) {
    problem.shape = Problem::Shape::stopped;
    return {};
  }
  if (!reduced) {
    reduced = problem.written.equations;
    std::erase_if(*reduced, [](const Polynomial& p) { return p.is_zero(); });
  }
  problem.generators = *reduced;
  if (std::ranges::any_of(*reduced, [](const Polynomial& p) { return p.degree() == 0; })) {
    problem.shape = Problem::Shape::contradiction;
  } else if (reduced->size() > n) {
    problem.shape = Problem::Shape::surplus;
    problem.surplus = *reduced;
    problem.generators = *reduced = square_up(problem.surplus, n);
  }
  Random random(seed, 0x511ce);
  while (problem.shape != Problem::Shape::contradiction && reduced->size() < n) {
    problem.shape = Problem::Shape::sliced;
    std::vector<Term> terms = {{{}, Rational(-1 - static_cast<int>(random.below(4000)))}};
    for (std::uint32_t j = 0; j < n; ++j)
      terms.push_back({{{j, 1}}, Rational(1 + random.below(4000))});
    reduced->emplace_back(std::move(terms));
  }
  return std::move(*reduced);
}

// One unknown. False after a stop.
bool remove_repeated_factors(Problem& problem, std::vector<Polynomial>& equations,
                             const Stop& stop) {
  Budget budget(unlimited_work, stop);
  std::optional<std::vector<Polynomial>> parts = square_free_parts(equations[0], budget);
  if (!parts || parts->size() < 2) return parts.has_value();
  problem.square_free_parts = std::move(*parts);
  problem.generators = equations = {problem.square_free_parts[0]};
  return true;
}

bool is_worth_reducing(const Form& form) {
  const auto is_linear = [](const Polynomial& p) { return p.degree() == 1; };
  const auto fixes_an_unknown = [&](const Polynomial& p) {
    return is_linear(p) && p.terms().size() <= 2;
  };
  return form.equations.size() > 1 &&
         (std::ranges::all_of(form.equations, is_linear) ||
          std::ranges::any_of(form.equations, fixes_an_unknown) ||
          (form.equations.size() <= 3 && std::ranges::any_of(form.equations, is_linear)) ||
          has_dependent_leading_forms(form.scaled));
}

// False if the reduction shows that the system is not truly square.
bool add_reduced_form(Problem& problem, const Stop& stop) {
  Budget budget(optional_reduction_work, stop);
  std::optional<std::vector<Polynomial>> reduced = reduce(problem.forms[0].equations, budget);
  if (!reduced) return true;
  if (reduced->size() < problem.unknowns()) return false;
  Form form = form_of(*reduced);
  const Form& first = problem.forms[0];
  if (bezout_number(form.equations) < bezout_number(first.equations) ||
      terms_in(form) <= terms_in(first)) {
    problem.forms.push_back(std::move(form));
    problem.lowest_form = 1;
    scale_forms(problem);
  }
  return true;
}

}  // namespace

void check_shape(const PolynomialSystem& system) {
  if (!system.parameters.empty()) {
    throw InputError("no value is given for " + joined(system.parameters),
                     "solve a system with parameters as an isoroot::Family");
  }
  if (!system.variables.empty() && system.equations.size() >= system.variables.size()) return;
  constexpr std::size_t most_named = 20;
  std::vector<std::string> named = system.variables;
  if (named.size() > most_named) named = {named[0], named[1], "...", named.back()};
  const std::string names = joined(named);
  std::string cure =
      system.variables.empty()
          ? "write an unknown in the equations"
          : "give one equation for each unknown, and look for a mistyped name or a missing '*'";
  if (!system.equations.empty() && system.equations.size() + 1 == system.variables.size()) {
    cure += "; if a curve is meant, follow it over a range of one unknown, as in --range " +
            system.variables[0] + "=0:1";
  }
  throw InputError("the system has " + counted(system.equations.size(), "equation") + " in " +
                       counted(system.variables.size(), "unknown") +
                       (names.empty() ? "" : " (" + names + ")"),
                   cure);
}

Problem prepare(const PolynomialSystem& written, std::uint64_t seed, const Stop& stop) {
  check_shape(written);
  const std::size_t n = written.variables.size();
  Problem problem;
  problem.written = written;
  std::vector<Polynomial> equations = problem.generators = written.equations;
  bool square = equations.size() == n &&
                std::ranges::all_of(equations, [](const Polynomial& p) { return p.degree() > 0; });
  for (;; square = false) {
    if (!square) equations = make_square(problem, seed, stop);
    if (n == 1 && problem.shape == Problem::Shape::square &&
        !remove_repeated_factors(problem, equations, stop))
      problem.shape = Problem::Shape::stopped;
    problem.forms.clear();
    if (problem.shape == Problem::Shape::contradiction || problem.shape == Problem::Shape::stopped)
      return problem;
    problem.forms.push_back(form_of(equations));
    scale_forms(problem);
    if (!square || !is_worth_reducing(problem.forms[0]) || add_reduced_form(problem, stop)) break;
  }
  problem.proof = std::make_unique<const ProofSystem>(problem.forms[0].scaled);
  return problem;
}

Problem prepare_as_written(PolynomialSystem written, std::vector<std::int64_t> shifts) {
  Problem problem;
  problem.generators = written.equations;
  problem.shifts = std::move(shifts);
  Form& form = problem.forms.emplace_back(form_of(written.equations));
  form.scaled = scaled(form.equations, problem.shifts);
  problem.proof = std::make_unique<const ProofSystem>(form.scaled);
  problem.written = std::move(written);
  return problem;
}

}  // namespace isoroot

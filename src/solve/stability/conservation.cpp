#include "solve/stability/conservation.hpp"

#include <map>
#include <utility>
#include <vector>

#include "base/words.hpp"
#include "expr/limits.hpp"
#include "poly/expand.hpp"
#include "proof/stability/steady_state.hpp"

namespace isoroot {
namespace {

constexpr std::size_t most_eliminated_terms = 2'000'000;  // Under a second.
constexpr std::size_t most_laws_named = 4, most_terms_named = 12;

// A combination of the unknowns, and its rate.
struct Combination {
  Polynomial sum, rate;
};

// By Gaussian elimination. The last term of each law is an unknown with the coefficient 1, which is
// in no other law.
std::vector<Polynomial> conserved_sums(const std::vector<Polynomial>& rates) {
  std::map<Monomial, Combination> pivots;
  std::vector<Polynomial> laws;
  std::size_t terms = 0;
  for (std::uint32_t j = 0; j < rates.size(); ++j) {
    Combination row{Polynomial::variable(j), rates[j]};
    while (!row.rate.is_zero()) {
      const Term leading = row.rate.terms()[0];
      const auto [pivot, is_new] = pivots.try_emplace(leading.monomial, row);
      if (is_new) break;
      const Combination& other = pivot->second;
      const Rational factor = leading.coefficient / other.rate.terms()[0].coefficient;
      row = {row.sum - factor * other.sum, row.rate - factor * other.rate};
      terms += row.sum.terms().size() + row.rate.terms().size();
      if (terms > most_eliminated_terms) return {};
    }
    if (row.rate.is_zero()) laws.push_back(std::move(row.sum));
  }
  return laws;
}

// Each term with its sign, as in " + x - 2*y".
std::string signed_terms(const Polynomial& sum, const std::vector<std::string>& names) {
  std::string text;
  std::size_t count = 0;
  for (const auto& [monomial, coefficient] : sum.terms()) {
    if (++count >= most_terms_named && count < sum.terms().size()) {
      if (count == most_terms_named) text += coefficient.sign() < 0 ? " - ..." : " + ...";
      continue;
    }
    text += coefficient.sign() < 0 ? " - " : " + ";
    if (abs(coefficient) != 1) text.append(expr::number_text(abs(coefficient))) += '*';
    text += names[monomial[0].variable];
  }
  return text;
}

}  // namespace

std::string words_on_conservation(const WrittenSystem& system) {
  std::vector<Polynomial> laws;
  try {
    laws = conserved_sums(expand(rates_alone(*system.model)).equations);
  } catch (const InputError&) {
    return "";
  }
  if (laws.empty()) return "";
  std::vector<std::string> sums, dropped, definitions;
  for (const Polynomial& law : laws) {
    if (sums.size() == most_laws_named) {
      for (auto* const list : {&sums, &dropped, &definitions}) list->emplace_back("...");
      break;
    }
    const std::string terms = signed_terms(law, system.variables);
    sums.push_back((terms[1] == '-' ? "-" : "") + terms.substr(3));
    const std::uint32_t last = law.terms().back().monomial[0].variable;
    dropped.push_back(system.variables[last]);
    definitions.push_back(dropped.back() + " := total" +
                          (laws.size() > 1 ? std::to_string(sums.size()) : "") +
                          signed_terms(Polynomial::variable(last) - law, system.variables));
  }
  const std::string cure = "to fix the total, begin with " + joined(definitions) +
                           ", with a number for each total, and remove the rate of " +
                           joined(dropped);
  return "the rates conserve " + joined(sums) + ", so the steady states form a curve; " + cure;
}

}  // namespace isoroot

// Writes a System as text that `parse` reads back.
#include "isoroot/system.hpp"

#include <algorithm>

#include "base/words.hpp"
#include "poly/written_system.hpp"
#include "read/names.hpp"
#include "read/read.hpp"

namespace isoroot {
namespace read {
namespace {

// |q| as a fraction, or as a decimal where that is exact and shorter.
std::string magnitude_text(const Rational& q) {
  const Integer above = abs(top(q));
  const Integer below = bottom(q);
  if (below == 1) return above.str();
  std::string fraction = above.str() + '/' + below.str();
  if (fraction.size() > 1000) return fraction;
  const Integer unit = pow(Integer(10), static_cast<unsigned>(fraction.size()));
  if (unit % below != 0) return fraction;
  std::string decimal = Integer(above * (unit / below)).str();
  if (decimal.size() <= fraction.size())
    decimal.insert(0, fraction.size() + 1 - decimal.size(), '0');
  decimal.insert(decimal.size() - fraction.size(), 1, '.');
  decimal.erase(decimal.find_last_not_of('0') + 1);
  return decimal.size() < fraction.size() ? decimal : fraction;
}

void write_polynomial(std::string& text, const Polynomial& p,
                      const std::vector<std::string>& names) {
  if (p.is_zero()) text += '0';
  for (const Term& term : p.terms()) {
    const bool negative = term.coefficient.sign() < 0;
    if (&term != p.terms().data()) {
      text += negative ? " - " : " + ";
    } else if (negative) {
      text += '-';
    }
    const std::string magnitude = magnitude_text(term.coefficient);
    bool written = magnitude != "1" || term.monomial.empty();
    if (written) text += magnitude;
    for (const Power& power : term.monomial) {
      if (written) text += '*';
      written = true;
      text += names[power.variable];
      if (power.exponent > 1) text += '^' + std::to_string(power.exponent);
    }
  }
}

// Whether the equations alone would give other unknowns, another order, or a doubt about a name.
bool needs_declaration(const PolynomialSystem& system) {
  const std::vector<std::string>& names = system.variables;
  if (!system.parameters.empty()) return !names.empty();
  std::vector<bool> occurs(names.size());
  for (const Polynomial& p : system.equations) {
    for (const Term& term : p.terms()) {
      for (const Power& power : term.monomial) occurs[power.variable] = true;
    }
  }
  const auto is_ordinary = [](const std::string& name) {
    return is_ascii_letter(name[0]) && name != "i" && name != "I" &&
           name.find_first_not_of("0123456789_[]", 1) == std::string::npos;
  };
  return std::find(occurs.begin(), occurs.end(), false) != occurs.end() ||
         !std::all_of(names.begin(), names.end(), is_ordinary) ||
         !std::is_sorted(names.begin(), names.end(), naturally_before);
}

}  // namespace
}  // namespace read

std::string number_text(const Rational& q) {
  return std::string(q.sign() < 0 ? 1 : 0, '-') + read::magnitude_text(q);
}

const std::vector<std::string>& System::variables() const { return exact_->variables; }

const std::vector<std::string>& System::parameters() const { return exact_->parameters; }

std::string System::to_string() const {
  std::string text;
  if (read::needs_declaration(*exact_)) text += "variables " + joined(variables()) + '\n';
  if (!parameters().empty()) text += "parameters " + joined(parameters()) + '\n';
  std::vector<std::string> names = variables();
  names.insert(names.end(), parameters().begin(), parameters().end());
  for (const Polynomial& p : exact_->equations) {
    read::write_polynomial(text, p, names);
    text += " = 0\n";
  }
  return text;
}

}  // namespace isoroot

// Writes a System as text that `parse` reads back.
#include "isoroot/system.hpp"

#include <algorithm>

#include "base/words.hpp"
#include "poly/written_system.hpp"
#include "read/model/names.hpp"
#include "read/model_text.hpp"
#include "read/read.hpp"

namespace isoroot {
namespace read {
namespace {

class SymbolWriter {
 public:
  // With `defines`, each long call gets a definition. Without, it is left out where it is used.
  SymbolWriter(const WrittenSystem& system, bool defines) : names_(system) {
    texts = system.variables;
    texts.insert(texts.end(), system.parameters.begin(), system.parameters.end());
    for (const std::string& name : texts) symbols_.push_back({name});
    for (const Call& call : system.calls) {
      symbols_.push_back(symbol_of(call));
      texts.push_back(text_of(Polynomial::variable(static_cast<std::uint32_t>(texts.size()))));
      if (texts.back().size() <= longest_inline_part) continue;
      symbols_.back() = {defines ? names_.new_name() : "(...)"};
      if (defines) definitions += symbols_.back().text + " := " + texts.back() + ";\n";
    }
  }

  void write(std::string& text, const Polynomial& p) const {
    if (p.is_zero()) text += '0';
    for (const Term& term : p.terms()) {
      const bool negative = term.coefficient.sign() < 0;
      if (&term != p.terms().data()) {
        text += negative ? " - " : " + ";
      } else if (negative) {
        text += '-';
      }
      write_magnitude(text, term);
    }
  }

  void write_magnitude(std::string& text, const Term& term) const {
    const auto is_divisor = [&](Power power) {
      return symbols_[power.variable].divides && power.exponent == 1;
    };
    const std::string magnitude = number_text(abs(term.coefficient));
    bool written = magnitude != "1" || std::ranges::all_of(term.monomial, is_divisor);
    if (written) text += magnitude;
    for (const Power& power : term.monomial) {
      if (is_divisor(power)) continue;
      const Symbol& symbol = symbols_[power.variable];
      if (std::exchange(written, true)) text += '*';
      const bool bracketed = symbol.is_power && power.exponent > 1;
      text.append(bracketed ? "(" : "").append(symbol.text).append(bracketed ? ")" : "");
      if (power.exponent > 1) {
        text.append(symbol.divides ? "^-" : "^").append(std::to_string(power.exponent));
      }
    }
    for (const Power& power : term.monomial) {
      if (is_divisor(power)) text.append("/").append(symbols_[power.variable].text);
    }
  }

  [[nodiscard]] std::string text_of(const Polynomial& p) const {
    std::string text;
    write(text, p);
    return text;
  }

  std::vector<std::string> texts;
  std::string definitions;

 private:
  struct Symbol {
    std::string text;  // Of the divisor, for a reciprocal.
    bool divides = false;
    bool is_power = false;  // It needs brackets before another exponent.
  };

  [[nodiscard]] Symbol symbol_of(const Call& call) const {
    if (call.function == Function::pi) return {names_.spelling("pi")};
    const std::vector<Term>& terms = call.argument.terms();
    std::string argument = "(";
    argument.append(text_of(call.argument)).append(")");
    Symbol base{argument};
    if (terms.size() == 1 && terms[0].coefficient == 1 && degree(terms[0].monomial) == 1) {
      const Symbol& only = symbols_[terms[0].monomial[0].variable];
      if (!only.divides && !only.is_power) base = only;
    } else if (argument.find_first_not_of("0123456789", 1) == argument.size() - 1) {
      base = {text_of(call.argument)};
    }
    if (call.function == Function::reciprocal) return {base.text, true};
    if (is_bessel(call.function)) argument.insert(1, number_text(call.exponent) + ", ");
    if (call.function != Function::power)
      return {names_.spelling(name_of(call.function)) + argument};
    if (call.exponent == ratio(1, 2)) return {names_.spelling("sqrt") + argument};
    return {base.text + "^(" + number_text(call.exponent) + ")", false, true};
  }

  std::vector<Symbol> symbols_;
  FreeNames names_;
};

// For each symbol, whether an equation, a condition or the argument of a call holds it.
std::vector<bool> occurring_symbols(const WrittenSystem& system) {
  std::vector<bool> occurs(system.first_call() + system.calls.size());
  if (!system.is_expanded) {
    const auto mark_in = [&](const Graph& graph) {
      for (const Node& node : graph.nodes) {
        if (node.op == Op::variable && node.left < occurs.size()) occurs[node.left] = true;
      }
    };
    mark_in(system.model->graph);
    if (system.model->objective) mark_in(system.model->objective->graph);
  }
  const auto mark = [&](const Polynomial& p) {
    for (const Term& term : p.terms()) {
      for (const Power& power : term.monomial) occurs[power.variable] = true;
    }
  };
  for (const Polynomial& p : system.equations) mark(p);
  for (const Inequality& condition : system.conditions) mark(condition.p);
  for (const Call& call : system.calls) mark(call.argument);
  return occurs;
}

// Whether the equations alone would give other unknowns, another order, or a doubt about a name.
bool needs_declaration(const WrittenSystem& system, std::vector<bool> occurs) {
  const std::vector<std::string>& names = system.variables;
  if (!system.parameters.empty()) return !names.empty();
  occurs.resize(names.size());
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

std::vector<std::string> symbol_texts(const WrittenSystem& system) {
  return read::SymbolWriter(system, false).texts;
}

const std::vector<std::string>& System::variables() const { return exact_->variables; }

const std::vector<std::string>& System::parameters() const { return exact_->parameters; }

std::string System::to_string() const {
  std::string text;
  const std::vector<bool> occurs = read::occurring_symbols(*exact_);
  if (read::needs_declaration(*exact_, occurs)) text += "variables " + joined(variables()) + '\n';
  if (!parameters().empty()) text += "parameters " + joined(parameters()) + '\n';
  if (!exact_->is_expanded) return text + read::text_of(*exact_->model, read::FreeNames(*exact_));
  const read::SymbolWriter writer(*exact_, true);
  text += writer.definitions;
  for (const Polynomial& p : exact_->equations) {
    std::string side = writer.text_of(p);
    // A call that has cancelled still limits the domain.
    for (auto k = exact_->first_call(); &p == exact_->equations.data() && k < occurs.size(); ++k) {
      if (!occurs[k]) writer.write_magnitude(side.append(" + "), {{{k, 1}}, 0});
    }
    text += read::equation_text(exact_->model.get(), &p - exact_->equations.data(), side);
  }
  for (const Inequality& condition : exact_->conditions) {
    writer.write(text, condition.p);
    text += read::end_of_condition(condition.relation);
  }
  return text;
}

}  // namespace isoroot

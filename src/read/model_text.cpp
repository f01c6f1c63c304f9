#include "read/model_text.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "expr/objective.hpp"
#include "expr/place.hpp"
#include "read/model/names.hpp"

namespace isoroot::read {
namespace {

// How tightly a text holds together. `negative` is a product with a leading minus.
enum class Binding : std::uint8_t { sum, negative, product, power, atom };

struct Phrase {
  std::string text;
  Binding binding = Binding::atom;
  int depth = 0;  // Of its brackets.
};

Phrase phrase_of(const Fraction& q) {
  std::string text = number_text(to_rational(q));
  const bool divides = text.find('/') != std::string::npos;
  const Binding binding = text[0] == '-' ? Binding::negative
                          : divides      ? Binding::product
                                         : Binding::atom;
  return {std::move(text), binding};
}

Phrase binding_at_least(Binding least, Phrase a) {
  if (a.binding >= least) return a;
  return {'(' + a.text + ')', Binding::atom, a.depth + 1};
}

// A sum or a product takes its operands from the left.
Phrase infix(Phrase a, std::string_view sign, Phrase b, Binding binding) {
  const bool is_power = binding == Binding::power;
  const bool is_negative = a.binding == Binding::negative && binding == Binding::product;
  if (!is_negative) a = binding_at_least(is_power ? Binding::atom : binding, std::move(a));
  b = binding_at_least(is_power                      ? Binding::atom
                       : binding == Binding::product ? Binding::power
                                                     : Binding::product,
                       std::move(b));
  a.text.append(sign).append(b.text);
  return {std::move(a.text), is_negative ? Binding::negative : binding, std::max(a.depth, b.depth)};
}

Phrase negated_phrase(Phrase a) {
  a = binding_at_least(Binding::power, std::move(a));
  return {'-' + a.text, Binding::negative, a.depth};
}

Phrase sum_phrase(Phrase a, bool subtracts, Phrase b) {
  if (b.text == "0") return a;
  if (a.text == "0") return subtracts ? negated_phrase(std::move(b)) : std::move(b);
  if (b.binding == Binding::negative) {
    b = {b.text.substr(1), Binding::product, b.depth};
    subtracts = !subtracts;
  }
  return infix(std::move(a), subtracts ? " - " : " + ", std::move(b), Binding::sum);
}

class ModelWriter {
 public:
  ModelWriter(const Model& model, FreeNames names)
      : model_(model), graph_(model.graph), names_(std::move(names)), uses_(graph_.nodes.size()) {}

  // One for each output. They may use the names in `definitions`.
  std::vector<std::string> texts() {
    for (const std::uint32_t output : graph_.outputs) ++uses_[output];
    // A reciprocal that only divides is written through its argument.
    for (std::size_t k = graph_.nodes.size(); k-- > 0;) {
      const Node& node = graph_.nodes[k];
      if (uses_[k] == 0 || node.operands() == 0) continue;
      ++uses_[node.left];
      if (node.operands() > 1) ++uses_[divides(node) ? graph_.nodes[node.right].left : node.right];
    }
    for (const Node& node : graph_.nodes) {
      if (node.op == Op::add && uses_[node.right] == 1 &&
          scales_tolerance(graph_.nodes[node.right]))
        radii_.insert(node.right);
    }
    for (const Node& node : graph_.nodes) {
      const std::uint32_t uses = uses_[phrases_.size()];
      Phrase phrase = uses == 0 ? Phrase() : tolerance_or_phrase_for(node);
      // The reader counts a call as two levels.
      if (phrase.depth > max_nesting / 4 ||
          (uses > 1 && phrase.text.size() > longest_inline_part)) {
        std::string name = names_.new_name();
        definitions.append(name).append(" := ").append(phrase.text).append(";\n");
        phrase = {std::move(name)};
      }
      phrases_.push_back(std::move(phrase));
    }
    std::vector<std::string> outputs;
    for (const std::uint32_t output : graph_.outputs) outputs.push_back(take(output).text);
    return outputs;
  }

  std::string definitions;

 private:
  [[nodiscard]] bool divides(const Node& node) const {
    return node.op == Op::multiply && graph_.nodes[node.right].function == Function::reciprocal;
  }

  Phrase take(std::uint32_t k) {
    if (--uses_[k] > 0) return phrases_[k];
    return std::move(phrases_[k]);
  }

  [[nodiscard]] Phrase applied(const std::string& function, const Phrase& a) const {
    return {names_.spelling(function) + '(' + a.text + ')', Binding::atom, a.depth + 1};
  }
  [[nodiscard]] Phrase applied(const std::string& function, const Phrase& a,
                               const Phrase& b) const {
    return applied(function, {a.text + ", " + b.text, Binding::sum, std::max(a.depth, b.depth)});
  }

  [[nodiscard]] Phrase call(const Node& node, Phrase u) const {
    if (node.function == Function::pi) return {names_.spelling("pi")};
    if (node.function == Function::reciprocal)
      return infix({"1"}, "/", std::move(u), Binding::product);
    if (!has_exponent(node.function)) return applied(name_of(node.function), u);
    const Fraction& exponent = graph_.constants[node.right];
    if (is_bessel(node.function)) return applied(name_of(node.function), phrase_of(exponent), u);
    if (2 * exponent.above == exponent.below) return applied("sqrt", u);
    return infix(std::move(u), "^", phrase_of(exponent), Binding::power);
  }

  // Whether it is r*e, for a tolerance e that stands nowhere else.
  [[nodiscard]] bool scales_tolerance(const Node& node) const {
    return node.op == Op::multiply && is_tolerance(graph_.nodes[node.right]) &&
           uses_[node.right] == 1;
  }
  [[nodiscard]] bool is_tolerance(const Node& node) const {
    return node.op == Op::variable &&
           node.left + model_.tolerances >= model_.variables.size() + model_.parameters.size();
  }

  // A tolerance is c + r*e as it was read, and else it is defined as e alone.
  Phrase tolerance_or_phrase_for(const Node& node) {
    const auto k = static_cast<std::uint32_t>(&node - graph_.nodes.data());
    const auto define = [&](const Node& e, const std::string& centre, const std::string& radius) {
      Phrase name = phrase_for(e);
      definitions.append(name.text).append(" := ").append(centre).append(" +/- ");
      definitions.append(radius) += ";\n";
      return name;
    };
    if (radii_.contains(k)) return take(node.left);
    if (node.op == Op::add && radii_.contains(node.right)) {
      return define(graph_.nodes[graph_.nodes[node.right].right], take(node.left).text,
                    binding_at_least(Binding::product, take(node.right)).text);
    }
    const auto is_own = [&](std::uint32_t radius) { return graph_.nodes[radius].right == k; };
    return is_tolerance(node) && std::ranges::none_of(radii_, is_own) ? define(node, "0", "1")
                                                                      : phrase_for(node);
  }

  Phrase phrase_for(const Node& node) {
    if (node.op == Op::constant) return phrase_of(graph_.constants[node.left]);
    if (node.op == Op::variable) {
      const std::size_t unknowns = model_.variables.size();
      return {node.left < unknowns ? model_.variables[node.left]
                                   : model_.parameters[node.left - unknowns]};
    }
    Phrase a = take(node.left);
    if (node.op == Op::call) return call(node, std::move(a));
    if (node.op == Op::power)
      return infix(std::move(a), "^", {std::to_string(node.right)}, Binding::power);
    if (node.op == Op::negate) return negated_phrase(std::move(a));
    Phrase b = take(divides(node) ? graph_.nodes[node.right].left : node.right);
    switch (node.op) {
      case Op::multiply:
        if (const Node& right = graph_.nodes[node.right];
            right.op == Op::constant && b.text.starts_with("1/"))
          return infix(std::move(a), "/", {b.text.substr(2)}, Binding::product);
        return infix(std::move(a), divides(node) ? "/" : "*", std::move(b), Binding::product);
      case Op::real_power:
        return infix(std::move(a), "^", std::move(b), Binding::power);
      case Op::within:
        return infix(std::move(a), " + ", infix({"0"}, "*", std::move(b), Binding::product),
                     Binding::sum);
      case Op::maximum:
        return applied("max", a, b);
      case Op::atan2:
        return applied("atan2", a, b);
      default:
        return sum_phrase(std::move(a), node.op == Op::subtract, std::move(b));
    }
  }

  const Model& model_;
  const Graph& graph_;
  FreeNames names_;
  std::vector<std::uint32_t> uses_;  // Of each node, that are yet to come.
  std::vector<Phrase> phrases_;
  std::set<std::uint32_t> radii_;  // The r*e of each tolerance that has its form.
};

}  // namespace

FreeNames::FreeNames(const WrittenSystem& system) {
  if (system.is_expanded && system.calls.empty()) return;
  for (const std::string& name : system.variables) taken_.emplace(base_of(name));
  for (const std::string& name : system.model ? system.model->parameters : system.parameters)
    taken_.emplace(base_of(name));
}

std::string FreeNames::spelling(const std::string& function) const {
  std::string text = function;
  for (std::size_t k = 0; k < function.size() && taken_.contains(text); ++k) {
    if (is_ascii_letter(function[k])) text[k] = static_cast<char>(function[k] - 'a' + 'A');
  }
  return taken_.contains(text) && function == "pi" ? "π" : text;
}

std::string FreeNames::new_name() {
  std::string name;
  do {
    name.assign("u_").append(std::to_string(++named_));
  } while (taken_.contains(name));
  return name;
}

std::string equation_text(const Model* model, std::size_t k, const std::string& side) {
  if (model != nullptr) {
    const auto rate = std::ranges::find(model->rates, k, &Model::Rate::equation);
    if (rate != model->rates.end()) return model->variables[rate->unknown] + "' = " + side + '\n';
  }
  return side + " = 0\n";
}

std::string_view end_of_condition(Relation relation) {
  constexpr std::array ends = {" > 0\n", " >= 0\n", " != 0\n"};
  return ends.at(static_cast<std::size_t>(relation));
}

std::string text_of(const Model& model, FreeNames names) {
  const Model joined = with_objective_as_equation(model);
  ModelWriter writer(joined, std::move(names));
  const std::vector<std::string> outputs = writer.texts();
  std::string text = std::move(writer.definitions);
  if (model.objective) {
    text.append(model.objective->is_maximized ? "maximize " : "minimize ");
    text.append(outputs[model.equations()]) += ";\n";
  }
  for (std::size_t k = 0; k < model.equations(); ++k) text += equation_text(&model, k, outputs[k]);
  for (std::size_t k = 0; k < model.conditions.size(); ++k)
    text.append(outputs[joined.equations() + k]) += end_of_condition(model.conditions[k].relation);
  return text;
}

std::vector<std::string> condition_texts(const Model& model, FreeNames names) {
  constexpr std::size_t longest_condition = 80;
  // The two sides of each, where the right one may be a new node for 0.
  Model sides{model.variables, model.parameters, model.graph, {}, {}};
  Graph& graph = sides.graph;
  const auto zero = static_cast<std::uint32_t>(graph.nodes.size());
  graph.nodes.push_back({.left = static_cast<std::uint32_t>(graph.constants.size())});
  graph.constants.push_back({0, 1});
  graph.outputs.clear();
  std::vector<std::size_t> at;
  for (std::size_t k = 0; k < model.conditions.size(); ++k) {
    const std::uint32_t output = model.graph.outputs[model.equations() + k];
    const Node& node = graph.nodes[output];
    graph.outputs.push_back(node.op == Op::subtract ? node.left : output);
    graph.outputs.push_back(node.op == Op::subtract ? node.right : zero);
    at.push_back(model.conditions[k].at);
  }
  const std::vector<std::string> side = ModelWriter(sides, std::move(names)).texts();
  const std::vector<Place> places = places_in(model.text ? *model.text : std::string_view(), at);
  constexpr std::array forwards = {" > ", " >= ", " != "};
  constexpr std::array backwards = {" < ", " <= ", " != "};
  std::vector<std::string> texts;
  for (std::size_t k = 0; k < at.size(); ++k) {
    const auto relation = static_cast<std::size_t>(model.conditions[k].relation);
    const bool turns = !graph.nodes[graph.outputs[2 * k]].varies;
    std::string text = side[2 * k + (turns ? 1 : 0)];
    text.append((turns ? backwards : forwards).at(relation)).append(side[2 * k + (turns ? 0 : 1)]);
    if (text.size() > longest_condition) {
      text.assign("condition ").append(std::to_string(k + 1));
      if (places[k].line > 0) text.append(", on line ").append(std::to_string(places[k].line));
    }
    texts.push_back(std::move(text));
  }
  return texts;
}

}  // namespace isoroot::read

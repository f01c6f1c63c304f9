#include "poly/constant_calls.hpp"

#include <algorithm>
#include <cstdlib>

#include "expr/dependence.hpp"
#include "expr/enclosure.hpp"
#include "poly/algebra.hpp"
#include "poly/lifter.hpp"

namespace isoroot::expr {
namespace {

// Beyond any that exp gives. Without it, nested powers could overflow the exponent of a Float.
constexpr std::int64_t largest_argument_bits = 1 << 24;
constexpr int last_precision = 1024;  // Tells 1e-300 from 0, and is still quick for every call.

// A periodic function first reduces its argument, with as many bits of pi as that has.
std::int64_t enclosing_work(Function function, const Float& size, int precision) {
  constexpr std::int64_t work_per_bit = 50;
  const bool reduces = size.sign() != 0 && takes_an_angle(function);
  return work_per_bit * (precision + (reduces ? std::max<std::int64_t>(size.magnitude(), 0) : 0));
}

// Notes the fault of the first call that has no enclosure.
class ConstantCheck : public Enclosing {
 public:
  ConstantCheck(std::string_view text, int precision, Meter& meter)
      : Enclosing({}, precision), text_(text), precision_(precision), meter_(meter) {}

  void visit(const Node& node) { at_ = node.at; }

  Enclosure call(Function function, const Fraction& exponent, const Enclosure& u) {
    if (fault) return {};
    admit(function, u);
    Enclosure value = Enclosing::call(function, exponent, u);
    if (!value.values || has_underflown(function, *value.values))
      fault = outside_domain({function, {}, to_rational(exponent), place()});
    return value;
  }
  Enclosure real_power(const Enclosure& u, const Enclosure& v) {
    if (fault) return {};
    admit(Function::log, u);
    admit(Function::exp, v);
    Enclosure value = Enclosing::real_power(u, v);
    const bool is_defined = value.domain >= Domain::throughout;
    if (!value.values)
      fault = outside_domain({is_defined ? Function::exp : Function::log, {}, {}, place()});
    return value;
  }
  Enclosure atan2(const Enclosure& y, const Enclosure& x) {
    if (fault) return {};
    admit(Function::atan, y);
    admit(Function::atan, x);
    Enclosure value = Enclosing::atan2(y, x);
    if (value.domain < Domain::throughout)
      fault = place().error("this point cannot be told from one at which atan2 jumps",
                            "write the angle out");
    return value;
  }

  std::optional<InputError> fault;

 private:
  [[nodiscard]] Place place() const { return places_in(text_, {at_})[0]; }

  void admit(Function function, const Enclosure& u) {
    const Float size = u.values ? magnitude_of(*u.values) : Float();
    if (!u.values || (size.sign() != 0 && std::abs(size.magnitude()) > largest_argument_bits)) {
      throw place().error("the argument of this call is too large or too small in size",
                          "use lower powers");
    }
    try {
      meter_.spend(enclosing_work(function, size, precision_));
    } catch (const PastLimit&) {
      throw place().error("the arithmetic needed for the constants exceeds the limit on work",
                          "write some of them as decimals");
    }
  }

  std::string_view text_;
  int precision_;
  Meter& meter_;
  std::size_t at_ = 0;
};

// Of the outputs of a graph without variables, at the first precision from this one that will do.
std::vector<Enclosure> checked_values(const Graph& constants, std::string_view text,
                                      int precision) {
  Meter meter;
  for (;; precision = last_precision) {
    ConstantCheck check(text, precision, meter);
    std::vector<Enclosure> values = evaluate(constants, check);
    if (!check.fault) return values;
    if (precision == last_precision) throw InputError(*check.fault);
  }
}

bool may_be_whole(const Enclosure& v) {
  if (!v.values || width_of(*v.values) >= 1.0) return true;
  // Whatever is so small is no whole number but 0, and would be long as a fraction.
  if (magnitude_of(*v.values) < 1.0) return holds_zero(*v.values);
  if (magnitude_of(*v.values).magnitude() > last_precision) return true;
  const Rational size = magnitude_of(*v.values).to_rational();
  const Float whole(top(size) / bottom(size), 0);
  return holds_zero(*v.values - whole) || holds_zero(*v.values + whole);
}

Graph constant_calls_of(const WrittenSystem& system) {
  Meter unlimited = Meter::unlimited();
  GraphBuilder graph(unlimited);
  Lifter lifter(graph, system);
  std::vector<bool> varies(system.first_call(), true);
  std::vector<Expr> constants;
  for (const Call& call : system.calls) {
    varies.push_back(any_variable(call.argument, [&](std::uint32_t k) { return varies[k]; }));
    if (varies.back()) continue;
    // A sine or a cosine is defined everywhere, so only the size of its argument is in question.
    const bool is_total = call.function == Function::sin || call.function == Function::cos;
    graph.at = call.place.at;
    constants.push_back(is_total ? graph.call(Function::abs, lifter(call.argument))
                                 : lifter.symbol(varies.size() - 1));
  }
  return graph.graph_of(constants);
}

}  // namespace

InputError outside_domain(const Call& call) {
  if (call.function == Function::power) {
    return call.place.error("this takes a root of a negative number",
                            bottom(call.exponent) == 3
                                ? "the real cube root is cbrt(u), or real_root(u, 3) in SymPy"
                                : "write a number that is not negative under the root");
  }
  if (call.function == Function::log) {
    return call.place.error("this takes the logarithm of a number that is not positive",
                            "write a positive number, also as the base of a power");
  }
  if (call.function == Function::reciprocal) {
    return call.place.error("this divides by zero, or by a number too small to be told from it",
                            "write a divisor that is not 0");
  }
  if (call.function == Function::tan) {
    return call.place.error("the argument of 'tan' cannot be told from a pole",
                            "write an angle whose cosine is not 0");
  }
  const std::string argument = "the argument of '" + name_of(call.function) + "' is ";
  if (call.function == Function::asin || call.function == Function::acos)
    return call.place.error(argument + "not between -1 and 1", "write a number from -1 to 1");
  if (call.function == Function::atanh || call.function == Function::acosh ||
      call.function == Function::bessely) {
    return call.place.error(argument + "outside its domain",
                            "give atanh a number between -1 and 1, acosh one of at least 1, and "
                            "bessely a positive one");
  }
  return call.place.error(argument + "too large in size",
                          "scale the equation so that it is smaller");
}

void check_constant_calls(const WrittenSystem& system, std::string_view text) {
  if (system.calls.empty()) return;
  static_cast<void>(checked_values(constant_calls_of(system), text, Float::least_precision));
}

void check_constants(const Model& model) {
  const std::string_view text = model.text ? *model.text : std::string_view();
  const std::vector<Node>& nodes = model.graph.nodes;
  std::vector<std::uint32_t> calls;
  std::vector<std::uint32_t> exponents;
  std::vector<std::size_t> powers_at;
  for (std::uint32_t k = 0; k < nodes.size(); ++k) {
    const Node& node = nodes[k];
    if (!node.varies && node.has_call) calls.push_back(k);
    if (node.op != Op::real_power || !node.varies || nodes[node.right].varies) continue;
    exponents.push_back(node.right);
    powers_at.push_back(node.at);
  }
  static_cast<void>(checked_values(subgraph(model.graph, calls), text, Float::least_precision));
  const std::vector<Enclosure> values =
      checked_values(subgraph(model.graph, exponents), text, last_precision);
  const auto doubtful = std::ranges::find_if(values, may_be_whole);
  if (doubtful == values.end()) return;
  throw places_in(text, {powers_at[doubtful - values.begin()]})[0].error<PastLimit>(
      "this exponent cannot be told from a whole number, which would allow a negative base",
      "write the exponent as a number");
}

}  // namespace isoroot::expr

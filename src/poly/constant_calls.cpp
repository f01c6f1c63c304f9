#include "poly/constant_calls.hpp"

#include <algorithm>
#include <cstdlib>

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

// Notes the first call that has no enclosure.
class ConstantCheck : public Enclosing {
 public:
  ConstantCheck(const WrittenSystem& system, int precision, Meter& meter)
      : Enclosing({}, precision), system_(system), precision_(precision), meter_(meter) {}

  void visit(const Node& node) { at_ = node.at; }

  Enclosure call(Function function, const Fraction& exponent, const Enclosure& u) {
    if (undefined || !u.values) return {};
    const Float size = magnitude_of(*u.values);
    if (size.sign() != 0 && std::abs(size.magnitude()) > largest_argument_bits) {
      throw place().error("the argument of this call is too large or too small in size",
                          "use lower powers");
    }
    try {
      meter_.spend(enclosing_work(function, size, precision_));
    } catch (const PastLimit&) {
      throw place().error("the arithmetic needed for the constants exceeds the limit on work",
                          "write some of them as decimals");
    }
    Enclosure value = Enclosing::call(function, exponent, u);
    if (!value.values) undefined = {function, {}, to_rational(exponent), place()};
    return value;
  }

  std::optional<Call> undefined;

 private:
  [[nodiscard]] const Place& place() const {
    return std::ranges::find(system_.calls, at_, [](const Call& c) { return c.place.at; })->place;
  }

  const WrittenSystem& system_;
  int precision_;
  Meter& meter_;
  std::size_t at_ = 0;
};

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
  if (call.function == Function::exp) {
    return call.place.error("the argument of 'exp' is too large in size",
                            "scale the equation so that it is smaller");
  }
  if (call.function == Function::tan) {
    return call.place.error("the argument of 'tan' cannot be told from a pole",
                            "write an angle whose cosine is not 0");
  }
  return call.place.error(
      "the argument of '" + name_of(call.function) + "' is not between -1 and 1",
      "write a number from -1 to 1");
}

void check_constant_calls(const WrittenSystem& system) {
  if (system.calls.empty()) return;
  const Graph constants = constant_calls_of(system);
  Meter meter;
  for (const int precision : {Float::least_precision, last_precision}) {
    ConstantCheck check(system, precision, meter);
    static_cast<void>(evaluate(constants, check));
    if (!check.undefined) return;
    if (precision == last_precision) throw outside_domain(*check.undefined);
  }
}

}  // namespace isoroot::expr

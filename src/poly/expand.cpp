#include "poly/expand.hpp"

#include <memory>
#include <utility>

#include "expr/evaluate.hpp"
#include "poly/algebra.hpp"
#include "poly/constant_calls.hpp"

namespace isoroot::expr {
namespace {

// Each operation works within its first operand, so a long sum grows in place.
struct Expanding {
  using Value = std::unique_ptr<Sum>;

  CallTable& calls;
  Meter& meter;
  bool limits_each_node;

  static Value held(Sum sum) { return std::make_unique<Sum>(std::move(sum)); }
  template <class Operand>
  Value changed(Value a, void (Sum::*operation)(Operand, Meter&), Operand b) {
    (*a.*operation)(std::forward<Operand>(b), meter);
    return a;
  }

  void visit(const Node& node) {
    calls.at = node.at;
    if (limits_each_node) meter.renew();
  }
  Value copy(const Value& a) { return held(a->copy(meter)); }
  Value constant(const Fraction& q) { return held({{}, q, meter}); }
  Value variable(std::uint32_t k) { return held({{{k, 1}}, {1}, meter}); }
  Value add(Value a, Value b) { return changed<Sum&&>(std::move(a), &Sum::add, std::move(*b)); }
  Value subtract(Value a, Value b) { return add(std::move(a), negate(std::move(b))); }
  Value multiply(Value a, Value b) {
    return changed<Sum&&>(std::move(a), &Sum::multiply, std::move(*b));
  }
  Value power(Value a, std::int64_t exponent) {
    return changed(std::move(a), &Sum::raise, exponent);
  }
  Value negate(Value a) {
    a->negate(meter);
    return a;
  }
  Value within(Value a, Value other) {
    other->clear(meter);
    return a;
  }
  Value call(Function function, const Fraction& exponent, Value u) {
    return held(calls.apply(function, to_rational(exponent), std::move(*u)));
  }
  Value real_power(Value a, Value b) {
    return held(calls.real_power(std::move(*a), std::move(*b)));
  }
};

}  // namespace

std::vector<Sum> expand(const Graph& graph, std::string_view text, CallTable& calls, Meter& meter) {
  Expanding expanding{calls, meter, text.data() == nullptr};
  try {
    std::vector<Sum> sums;
    for (const std::unique_ptr<Sum>& sum : evaluate(graph, expanding)) {
      expanding.visit(graph.nodes[graph.outputs[sums.size()]]);
      meter.spend(sum->reducing_work());
      sums.push_back(std::move(*sum));
    }
    return sums;
  } catch (const PastLimit& error) {
    throw places_in(text, {calls.at})[0].error<PastLimit>(error.fault, error.cure);
  } catch (const InputError& error) {
    throw places_in(text, {calls.at})[0].error(error.fault, error.cure);
  }
}

WrittenSystem expand(const Model& model) {
  const std::string_view text = model.text ? *model.text : std::string_view();
  Meter meter;
  CallTable calls(meter);
  std::vector<Sum> sums = expand(model.graph, text, calls, meter);
  WrittenSystem system{{model.variables, {}, model.parameters}};
  const std::vector<std::uint32_t> numbers = calls.add_to(system);
  for (Sum& sum : sums) {
    Polynomial p = std::move(sum).to_polynomial();
    if (!system.calls.empty()) p = renumbered(p, numbers);
    if (system.equations.size() < model.equations()) {
      system.equations.push_back(std::move(p));
    } else {
      system.conditions.push_back(
          {std::move(p), model.conditions[system.conditions.size()].relation});
    }
  }
  std::vector<std::size_t> at;
  for (const Call& call : system.calls) at.push_back(call.place.at);
  for (const Model::Condition& condition : model.conditions) at.push_back(condition.at);
  std::vector<Place> places = places_in(text, at);
  auto place = places.begin();
  for (Call& call : system.calls) call.place = std::move(*place++);
  for (Inequality& condition : system.conditions) condition.place = std::move(*place++);
  check_constant_calls(system);
  return system;
}

}  // namespace isoroot::expr

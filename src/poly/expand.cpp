#include "poly/expand.hpp"

#include <memory>
#include <utility>

#include "expr/evaluate.hpp"
#include "poly/algebra.hpp"
#include "poly/constant_calls.hpp"

namespace isoroot::expr {
namespace {

// A sum is copied only to be changed while another node needs it, so a long one grows in place.
struct Expanding {
  using Value = std::shared_ptr<Sum>;

  CallTable& calls;
  Meter& meter;
  const Sums& known;
  bool limits_each_node;

  static Value held(Sum sum) { return std::make_shared<Sum>(std::move(sum)); }
  Sum& own(Value& a) { return *(a.use_count() == 1 ? a : a = held(a->copy(meter))); }

  void visit(const Node& node) {
    calls.at = node.at;
    if (limits_each_node) meter.renew();
  }
  static Value copy(const Value& a) { return a; }
  Value constant(const Fraction& q) { return std::make_shared<Sum>(Monomial(), q, meter); }
  Value variable(std::uint32_t k) {
    return k >= first_known ? known[k - first_known] : held({{{k, 1}}, {1}, meter});
  }
  Value negate(Value a) {
    own(a).negate(meter);
    return a;
  }
  Value add(Value a, Value b) {
    own(a).add(std::move(own(b)), meter);
    return a;
  }
  Value subtract(Value a, Value b) { return add(std::move(a), negate(std::move(b))); }
  Value multiply(Value a, Value b) {
    if (b.use_count() > 1 && b->size() == 1 && a->size() == 1 && a != b) {
      own(a).multiply_by_term(*b, meter);
    } else {
      own(a).multiply(std::move(own(b)), meter);
    }
    return a;
  }
  Value power(Value a, std::int64_t exponent) {
    own(a).raise(exponent, meter);
    return a;
  }
  Value within(Value a, const Value& other) {
    if (other.use_count() == 1) other->clear(meter);
    return a;
  }
  Value call(Function function, const Fraction& exponent, Value u) {
    if (function == Function::sinh || function == Function::cosh || function == Function::tanh)
      return hyperbolic(function, call(Function::exp, {}, std::move(u)));
    return held(calls.apply(function, to_rational(exponent), std::move(own(u))));
  }
  Value hyperbolic(Function function, const Value& rising) {
    const Value falling = call(Function::reciprocal, {}, rising);
    Value above = function == Function::cosh ? add(rising, falling) : subtract(rising, falling);
    if (function != Function::tanh) return multiply(std::move(above), constant({1, 2}));
    return multiply(std::move(above), call(Function::reciprocal, {}, add(rising, falling)));
  }
  [[noreturn]] static Value atan2(const Value& /*y*/, const Value& /*x*/) {
    throw NoExpansion("atan2 is not expanded", "");
  }
  Value real_power(Value a, Value b) {
    Sum& base = own(a);
    return held(calls.real_power(std::move(base), std::move(own(b))));
  }
};

}  // namespace

Sums expand(const Graph& graph, std::string_view text, CallTable& calls, Meter& meter,
            const Sums& known) {
  Expanding expanding{calls, meter, known, text.data() == nullptr};
  try {
    Sums sums = evaluate(graph, expanding);
    // Whoever takes them will reduce their fractions.
    for (std::size_t k = 0; k < sums.size(); ++k) {
      expanding.visit(graph.nodes[graph.outputs[k]]);
      meter.spend(sums[k]->reducing_work());
    }
    return sums;
  } catch (const NoExpansion& error) {
    throw places_in(text, {calls.at})[0].error<NoExpansion>(error.fault, error.cure);
  } catch (const PastLimit& error) {
    throw places_in(text, {calls.at})[0].error<PastLimit>(error.fault, error.cure);
  } catch (const InputError& error) {
    throw places_in(text, {calls.at})[0].error(error.fault, error.cure);
  }
}

std::shared_ptr<Sum> try_to_expand(const Graph& graph, CallTable& calls, Meter& meter) {
  const Sums none;
  Expanding expanding{calls, meter, none, false};
  try {
    return evaluate(graph, expanding)[0];
  } catch (const InputError&) {
    return nullptr;
  }
}

WrittenSystem expand(const Model& model) {
  const std::string_view text = model.text ? *model.text : std::string_view();
  Meter meter;
  CallTable calls(meter);
  Sums sums = expand(model.graph, text, calls, meter);
  WrittenSystem system{{model.variables, {}, model.parameters}};
  const std::vector<std::uint32_t> numbers = calls.add_to(system);
  for (std::shared_ptr<Sum>& sum : sums) {
    Polynomial p = (sum.use_count() == 1 ? std::move(*sum) : sum->copy(meter)).to_polynomial();
    sum.reset();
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
  check_constant_calls(system, text);
  return system;
}

}  // namespace isoroot::expr

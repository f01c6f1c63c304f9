#include "isoroot/expression.hpp"

#include <algorithm>
#include <bitset>
#include <charconv>

#include "base/float_environment.hpp"
#include "poly/written_system.hpp"
#include "read/call_table.hpp"
#include "read/lex/numbers.hpp"
#include "read/model/names.hpp"
#include "read/sum.hpp"

namespace isoroot {
namespace read {
namespace {

template <class Float>
std::string shortest_decimal(Float value) {
  const FloatEnvironment environment;  // Else a subnormal might be taken for 0.
  std::array<char, 32> digits{};
  char* const first = digits.data();
  return {first,
          std::to_chars(first, first + digits.size(), value, std::chars_format::scientific).ptr};
}

}  // namespace
}  // namespace read

struct Expression::State {
  using Names = std::vector<std::string>;

  read::Sum sum;
  std::shared_ptr<const Names> names;  // Of the variables of `sum`; null for a number.
  std::bitset<expr::max_unknowns> used;
  read::CallTable calls;

  // Extends these names and calls by those of `other`, and rewrites its sum to match.
  void share_symbols(State& other, expr::Meter& meter) {
    const std::vector<std::uint32_t> numbers = share_names(other);
    if (other.calls.empty()) {
      if (!numbers.empty()) other.sum.renumber(numbers, meter);
    } else if (calls.empty() && numbers.empty()) {
      calls = std::move(other.calls);
    } else {
      std::map<std::uint32_t, read::Sum> values;
      for (std::uint32_t k = 0; k < numbers.size(); ++k) {
        if (other.used[k]) values[k] = read::Sum({{numbers[k], 1}}, {1}, meter);
      }
      calls.substitute(other.sum, values, other.calls, meter);
    }
  }

  // Gives the new number of each name of `other`, or none if they stay as they are.
  std::vector<std::uint32_t> share_names(const State& other) {
    if (!names) names = other.names;
    if (!other.names || other.names == names) {
      used |= other.used;
      return {};
    }
    Names all = *names;
    std::vector<std::uint32_t> numbers;
    for (const std::string& name : *other.names) {
      const auto k =
          static_cast<std::size_t>(std::find(all.begin(), all.end(), name) - all.begin());
      if (k == all.size()) {
        read::check_room_for_unknown(k, name);
        all.push_back(name);
      }
      if (other.used[numbers.size()]) used.set(k);
      numbers.push_back(static_cast<std::uint32_t>(k));
    }
    if (all.size() > names->size()) names = std::make_shared<const Names>(std::move(all));
    return numbers;
  }

  static std::unique_ptr<State> take(Expression& e, expr::Meter& meter) {
    std::unique_ptr<State> state = e.state_ ? std::move(e.state_) : std::make_unique<State>();
    state->sum.count_against(meter);
    return state;
  }

  template <class Operation>
  static Expression& combine(Expression& a, Expression& b, Operation operation) {
    expr::Meter meter;
    std::unique_ptr<State> left = take(a, meter);
    const std::unique_ptr<State> right = take(b, meter);
    operation(*left, *right, meter);
    a.state_ = std::move(left);
    return a;
  }

  template <void (read::Sum::*Operation)(read::Sum&&, expr::Meter&)>
  static void in_ring(State& left, State& right, expr::Meter& meter) {
    left.share_symbols(right, meter);
    (left.sum.*Operation)(std::move(right.sum), meter);
  }

  // The divisor is inverted first, since sharing symbols would forget its factors.
  static void divide(State& left, State& right, expr::Meter& meter) {
    right.sum = right.calls.inverse(std::move(right.sum), 0, meter);
    in_ring<&read::Sum::multiply>(left, right, meter);
  }

  static void raise(State& left, State& right, expr::Meter& meter) {
    left.share_symbols(right, meter);
    left.calls.raise(left.sum, std::move(right.sum), 0, meter);
  }
};

Expression::Expression() noexcept = default;
Expression::Expression(double value)
    : Expression(std::string_view(read::shortest_decimal(value))) {}
Expression::Expression(float value) : Expression(std::string_view(read::shortest_decimal(value))) {}

Expression::Expression(std::string_view number) : state_(std::make_unique<State>()) {
  expr::Meter meter;
  state_->sum = read::Sum({}, read::signed_value(number), meter);
}

Expression::Expression(const Expression& other)
    : state_(other.state_ ? std::make_unique<State>(*other.state_) : nullptr) {}
Expression::Expression(Expression&& other) noexcept = default;
Expression::~Expression() = default;

Expression& Expression::operator=(Expression other) noexcept {
  state_ = std::move(other.state_);
  return *this;
}

Expression& Expression::operator+=(Expression other) {
  return State::combine(*this, other, State::in_ring<&read::Sum::add>);
}
Expression& Expression::operator-=(Expression other) {
  return State::combine(*this, other, State::in_ring<&read::Sum::subtract>);
}
Expression& Expression::operator*=(Expression other) {
  return State::combine(*this, other, State::in_ring<&read::Sum::multiply>);
}
Expression& Expression::operator/=(Expression other) {
  return State::combine(*this, other, State::divide);
}

Expression pow(Expression base, const Expression& exponent) {
  Expression power = exponent;
  return std::move(Expression::State::combine(base, power, Expression::State::raise));
}

Expression Expression::call(std::string_view name, Expression argument) {
  expr::Meter meter;
  std::unique_ptr<State> state = State::take(argument, meter);
  state->sum = state->calls.apply(read::function_named(name).value_or(Function::pi),
                                  std::move(state->sum), 0, meter);
  argument.state_ = std::move(state);
  return argument;
}

Condition operator>(Expression a, Expression b) {
  return {std::move(a) - std::move(b), false, false};
}
Condition operator>=(Expression a, Expression b) {
  return {std::move(a) - std::move(b), true, false};
}
Condition operator!=(Expression a, Expression b) {
  return {std::move(a) - std::move(b), false, true};
}
Condition operator<(Expression a, Expression b) { return std::move(b) > std::move(a); }
Condition operator<=(Expression a, Expression b) { return std::move(b) >= std::move(a); }

std::vector<Expression> variables(const std::vector<std::string>& names) {
  for (std::size_t k = 0; k < names.size(); ++k) {
    const std::string& name = names[k];
    read::check_room_for_unknown(k, name);
    read::Lexer lexer(name, Format::plain);
    if (lexer.peek().kind != read::Kind::name || read::take_name(lexer) != name) {
      throw InputError(read::quote(name) + " is not a name",
                       "begin with a letter, and go on with letters, digits, '_' or an index");
    }
    if (std::count(names.begin(), names.end(), name) > 1) {
      throw InputError(read::quote(name) + " is declared twice", "declare each unknown once");
    }
  }
  const auto shared = std::make_shared<const std::vector<std::string>>(names);
  expr::Meter meter;
  std::vector<Expression> unknowns(names.size());
  for (std::uint32_t k = 0; k < names.size(); ++k) {
    unknowns[k].state_ = std::make_unique<Expression::State>();
    unknowns[k].state_->sum = read::Sum({{k, 1}}, {1}, meter);
    unknowns[k].state_->names = shared;
    unknowns[k].state_->used.set(k);
  }
  return unknowns;
}

System::System(std::initializer_list<Expression> equations)
    : System(std::vector<Expression>(equations)) {}

System::System(std::vector<Expression> equations) : System(std::move(equations), {}) {}

System::System(std::vector<Expression> equations, std::vector<Condition> conditions) {
  if (equations.empty()) throw InputError("there is no equation", "give at least one");
  read::check_room_for_equation(equations.size() - 1);
  if (!conditions.empty()) read::check_room_for_equation(conditions.size() - 1);
  const std::size_t count = equations.size();
  for (Condition& condition : conditions) equations.push_back(std::move(condition.difference_));
  expr::Meter meter;
  Expression::State all;
  std::vector<read::Sum> sums;
  for (Expression& equation : equations) {
    const std::unique_ptr<Expression::State> state = Expression::State::take(equation, meter);
    all.share_symbols(*state, meter);
    all.sum.inherit(state->sum, meter);
    meter.spend(state->sum.reducing_work());
    sums.push_back(std::move(state->sum));
  }
  WrittenSystem system;
  std::vector<std::uint32_t> numbers;
  for (std::size_t k = 0; all.names && k < all.names->size(); ++k) {
    numbers.push_back(static_cast<std::uint32_t>(system.variables.size()));
    if (all.used[k]) system.variables.push_back((*all.names)[k]);
  }
  all.calls.add_to(system, all.sum, numbers, meter);
  for (read::Sum& sum : sums) sum.renumber(numbers, meter);
  for (std::size_t k = 0; k < count; ++k)
    system.equations.push_back(std::move(sums[k]).to_polynomial());
  for (std::size_t k = 0; k < conditions.size(); ++k) {
    using enum Inequality::Relation;
    system.conditions.push_back(
        {std::move(sums[count + k]).to_polynomial(), conditions[k].admits_zero_       ? at_least
                                                     : conditions[k].admits_negative_ ? unequal
                                                                                      : greater});
  }
  expr::Meter checking;
  read::check_constant_calls(system, checking);
  exact_ = std::make_shared<const WrittenSystem>(std::move(system));
}

}  // namespace isoroot

#include "isoroot/expression.hpp"

#include <algorithm>
#include <bitset>
#include <charconv>

#include "poly/written_system.hpp"
#include "read/names.hpp"
#include "read/sum.hpp"

namespace isoroot {
namespace read {
namespace {

template <class Float>
std::string shortest_decimal(Float value) {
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
  std::bitset<read::max_unknowns> used;

  // Extends these names by those of `other`, and renumbers `other` to match.
  void share_names(State& other, read::Meter& meter) {
    if (!names) names = other.names;
    if (!other.names || other.names == names) {
      used |= other.used;
      return;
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
    other.sum.renumber(numbers, meter);
    if (all.size() > names->size()) names = std::make_shared<const Names>(std::move(all));
  }

  static std::unique_ptr<State> take(Expression& e, read::Meter& meter) {
    std::unique_ptr<State> state = e.state_ ? std::move(e.state_) : std::make_unique<State>();
    state->sum.count_against(meter);
    return state;
  }

  static Expression& combine(Expression& a, Expression& b,
                             void (read::Sum::*operation)(read::Sum&&, read::Meter&)) {
    read::Meter meter;
    std::unique_ptr<State> left = take(a, meter);
    const std::unique_ptr<State> right = take(b, meter);
    left->share_names(*right, meter);
    (left->sum.*operation)(std::move(right->sum), meter);
    a.state_ = std::move(left);
    return a;
  }
};

Expression::Expression() noexcept = default;
Expression::Expression(double value)
    : Expression(std::string_view(read::shortest_decimal(value))) {}
Expression::Expression(float value) : Expression(std::string_view(read::shortest_decimal(value))) {}

Expression::Expression(std::string_view number) : state_(std::make_unique<State>()) {
  read::Meter meter;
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
  return State::combine(*this, other, &read::Sum::add);
}
Expression& Expression::operator-=(Expression other) {
  return State::combine(*this, other, &read::Sum::subtract);
}
Expression& Expression::operator*=(Expression other) {
  return State::combine(*this, other, &read::Sum::multiply);
}
Expression& Expression::operator/=(Expression other) {
  return State::combine(*this, other, &read::Sum::divide);
}

Expression pow(Expression base, const Expression& exponent) {
  Expression power = exponent;
  return std::move(Expression::State::combine(base, power, &read::Sum::raise));
}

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
  read::Meter meter;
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

System::System(std::vector<Expression> equations) {
  if (equations.empty()) throw InputError("there is no equation", "give at least one");
  read::check_room_for_equation(equations.size() - 1);
  read::Meter meter;
  Expression::State all;
  std::vector<read::Sum> sums;
  for (Expression& equation : equations) {
    const std::unique_ptr<Expression::State> state = Expression::State::take(equation, meter);
    all.share_names(*state, meter);
    meter.spend(state->sum.reducing_work());
    sums.push_back(std::move(state->sum));
  }
  PolynomialSystem system;
  std::vector<std::uint32_t> numbers;
  for (std::size_t k = 0; all.names && k < all.names->size(); ++k) {
    numbers.push_back(static_cast<std::uint32_t>(system.variables.size()));
    if (all.used[k]) system.variables.push_back((*all.names)[k]);
  }
  for (read::Sum& sum : sums) {
    sum.renumber(numbers, meter);
    system.equations.push_back(std::move(sum).to_polynomial());
  }
  exact_ = std::make_shared<const WrittenSystem>(WrittenSystem{std::move(system)});
}

}  // namespace isoroot

#include "isoroot/expression.hpp"

#include <algorithm>
#include <atomic>
#include <charconv>
#include <map>
#include <set>
#include <unordered_map>

#include "base/float_environment.hpp"
#include "expr/model.hpp"
#include "poly/expand.hpp"
#include "poly/from_model.hpp"
#include "read/lex/numbers.hpp"
#include "read/model/builder.hpp"
#include "read/model/names.hpp"

namespace isoroot {
namespace read {
namespace {

// A longer part is left for the System to refuse, so that a loop does not expand it again and
// again.
constexpr std::size_t most_checked_operations = 32;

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

// One operation on earlier expressions, where null is 0. It never changes while it is shared, so
// threads need no graph in common; a System plays the operations into a graph of its own.
struct Expression::State {
  using Pointer = std::shared_ptr<State>;
  using Names = std::vector<std::string>;
  class Player;

  expr::Op op = expr::Op::constant;
  Pointer left = nullptr, right = nullptr;
  Function function = Function::pi;
  expr::Fraction value = {};
  std::shared_ptr<const Names> names = nullptr;  // A variable is number `index` of these.
  std::size_t index = 0;
  std::size_t size = 1;       // As a tree, but at most a little over `most_checked_operations`.
  bool is_tolerance = false;  // Of a variable, which is then anywhere from -1 to 1.

  // Rotates each left operand to the right, since recursion would overflow on a long sum.
  static void release(Pointer p) {
    while (p.use_count() == 1) {
      const bool rotates = p->left.use_count() == 1;
      std::atomic_thread_fence(std::memory_order_acquire);
      Pointer next = std::move(rotates ? p->left : p->right);
      p->left = rotates ? std::move(next->right) : nullptr;
      if (rotates) next->right = std::move(p);
      p = std::move(next);
    }
  }
  static void destroy(State* state) {
    release(std::move(state->left));
    release(std::move(state->right));
    delete state;
  }
  static Expression make(State state) {
    for (const State* const operand : {state.left.get(), state.right.get()}) {
      if (operand != nullptr) state.size += std::min(operand->size, read::most_checked_operations);
    }
    Expression e;
    e.state_ = Pointer(new State(std::move(state)), destroy);
    return e;
  }
  static Expression& combine(expr::Op op, Expression& a, Expression b) {
    return a = make({op, std::move(a.state_), std::move(b.state_)});
  }
  // Throws what a System would for this part, if it is short.
  static Expression checked(Expression e);
};

class Expression::State::Player {
 public:
  // Left operands come first, which gives the order of the names.
  expr::Expr play(const State* root) {
    for (std::vector<const State*> pending{root}; !pending.empty();) {
      const State* const state = pending.back();
      if (played_.contains(state)) {
        pending.pop_back();
      } else if (!played_.contains(state->left.get())) {
        pending.push_back(state->left.get());
      } else if (!played_.contains(state->right.get())) {
        pending.push_back(state->right.get());
      } else {
        played_[state] = node_of(*state, played_[state->left.get()], played_[state->right.get()]);
      }
    }
    return played_[root];
  }

  [[nodiscard]] expr::Graph graph_of(std::span<const expr::Expr> outputs) {
    return graph_.graph_of(outputs);
  }

  // With the names that were used, in the order of their lists.
  expr::Model model_of(std::span<const expr::Expr> outputs) {
    expr::Model model{{}, {}, graph_of(outputs), {}, {}};
    std::vector<std::uint32_t> numbers(used_.size());
    for (const bool are_tolerances : {false, true}) {
      for (const Names* const list : lists_) {
        for (const std::string& name : *list) {
          if (tolerances_.contains(name) != are_tolerances) continue;
          const auto entry = used_.extract(name);
          if (entry.empty()) continue;
          numbers[entry.mapped()] =
              static_cast<std::uint32_t>(model.variables.size() + model.parameters.size());
          (are_tolerances ? model.parameters : model.variables).push_back(name);
        }
      }
    }
    model.tolerances = model.parameters.size();
    model.graph.renumber(numbers);
    return model;
  }

 private:
  expr::Expr node_of(const State& state, expr::Expr a, expr::Expr b) {
    using enum expr::Op;
    meter_ = expr::Meter();  // The caller holds these nodes already, and each has the limits.
    if (state.op == constant) return graph_.constant(state.value);
    if (state.op == variable) return graph_.variable(number_of(state));
    if (state.op == call && is_bessel(state.function)) {
      return graph_.apply(state.function, state.value, a);
    }
    if (state.op == call) return graph_.call(state.function, a);
    return state.op == real_power ? graph_.raise(a, b) : graph_.binary(state.op, a, b);
  }

  std::uint32_t number_of(const State& unknown) {
    const Names& list = *unknown.names;
    if (seen_lists_.insert(&list).second) lists_.push_back(&list);
    const auto [entry, is_new] = used_.try_emplace(list[unknown.index], used_.size());
    if (is_new) expr::check_room_for_unknown(entry->second, list[unknown.index]);
    if (is_new && unknown.is_tolerance) tolerances_.insert(entry->first);
    if (tolerances_.contains(entry->first) != unknown.is_tolerance) {
      throw InputError(quote(entry->first) + " names both an unknown and a tolerance",
                       "give the tolerance another name");
    }
    return entry->second;
  }

  expr::Meter meter_;
  read::ModelBuilder graph_{meter_, read::Forms::undecided};
  std::unordered_map<const State*, expr::Expr> played_ = {{nullptr, {}}};
  std::map<std::string_view, std::uint32_t> used_;  // Numbered in the order of their first use.
  std::vector<const Names*> lists_;                 // In that order too.
  std::set<const Names*> seen_lists_;
  std::set<std::string_view> tolerances_;
};

Expression Expression::State::checked(Expression e) {
  if (e.state_->size > read::most_checked_operations) return e;
  Player player;
  const expr::Expr output = player.play(e.state_.get());
  const expr::Graph graph = player.graph_of({&output, 1});
  if (dependences_in(graph, expr::max_unknowns).back() > expr::Dependence::algebraic) return e;
  expr::Meter meter;
  expr::CallTable calls(meter);
  try {
    static_cast<void>(expr::expand(graph, {}, calls, meter));
  } catch (const expr::NoExpansion&) {
    return e;
  }
  return e;
}

Expression::Expression() noexcept = default;
Expression::Expression(double value)
    : Expression(std::string_view(read::shortest_decimal(value))) {}
Expression::Expression(float value) : Expression(std::string_view(read::shortest_decimal(value))) {}
Expression::Expression(std::string_view number)
    : Expression(State::make({.value = read::signed_value(number)})) {}

Expression::Expression(const Expression& other) = default;
Expression::Expression(Expression&& other) noexcept = default;
Expression::~Expression() = default;

Expression& Expression::operator=(Expression other) noexcept {
  state_ = std::move(other.state_);
  return *this;
}

Expression& Expression::operator+=(Expression other) {
  return State::combine(expr::Op::add, *this, std::move(other));
}
Expression& Expression::operator-=(Expression other) {
  return State::combine(expr::Op::subtract, *this, std::move(other));
}
Expression& Expression::operator*=(Expression other) {
  return State::combine(expr::Op::multiply, *this, std::move(other));
}
Expression& Expression::operator/=(Expression other) {
  Expression dividend = std::move(*this);
  return *this = std::move(dividend) * pow(std::move(other), -1);
}

Expression pow(Expression base, const Expression& exponent) {
  return Expression::State::checked(
      Expression::State::combine(expr::Op::real_power, base, exponent));
}

Expression Expression::call(std::string_view name, Expression argument) {
  const Function function = function_named(name).value_or(Function::pi);
  return State::checked(
      State::make({expr::Op::call, std::move(argument.state_), nullptr, function}));
}

Expression Expression::call(std::string_view name, int order, Expression argument) {
  const Function function = function_named(name).value_or(Function::pi);
  return State::checked(
      State::make({expr::Op::call, std::move(argument.state_), nullptr, function, {order}}));
}

Expression Expression::maximum(Expression a, Expression b) {
  return std::move(State::combine(expr::Op::maximum, a, std::move(b)));
}

Expression Expression::angle(Expression y, Expression x) {
  return std::move(State::combine(expr::Op::atan2, y, std::move(x)));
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
      throw InputError(quote(name) + " is not a name",
                       "begin with a letter, and go on with letters, digits, '_' or an index");
    }
    if (std::count(names.begin(), names.end(), name) > 1) {
      throw InputError(quote(name) + " is declared twice", "declare each unknown once");
    }
  }
  const auto shared = std::make_shared<const std::vector<std::string>>(names);
  std::vector<Expression> unknowns;
  for (std::size_t k = 0; k < names.size(); ++k) {
    unknowns.push_back(
        Expression::State::make({.op = expr::Op::variable, .names = shared, .index = k}));
  }
  return unknowns;
}

// No other operation of an Expression is `within`.
Expression rate(const Expression& unknown, Expression f) {
  const Expression::State* const x = unknown.state_.get();
  if (x == nullptr || x->op != expr::Op::variable)
    throw InputError("only an unknown has a rate",
                     "give one that `variables` made, and then its rate");
  return std::move(Expression::State::combine(expr::Op::within, f, unknown));
}

Expression toleranced(const std::string& name, Expression centre, Expression radius) {
  Expression unit = std::move(variables(std::vector{name})[0]);
  unit.state_->is_tolerance = true;
  return std::move(centre) + std::move(radius) * std::move(unit);
}

System::System(std::initializer_list<Expression> equations)
    : System(std::vector<Expression>(equations)) {}

System::System(std::vector<Expression> equations) : System(std::move(equations), {}) {}

System::System(std::vector<Expression> equations, std::vector<Condition> conditions) {
  if (equations.empty()) throw InputError("there is no equation", "give at least one");
  expr::check_room_for_equation(equations.size() - 1);
  if (!conditions.empty()) expr::check_room_for_equation(conditions.size() - 1);
  for (Condition& condition : conditions) equations.push_back(std::move(condition.difference_));
  Expression::State::Player player;
  std::vector<expr::Expr> outputs;
  outputs.reserve(equations.size());
  for (const Expression& e : equations) outputs.push_back(player.play(e.state_.get()));
  expr::Model model = player.model_of(outputs);
  for (std::size_t k = 0; k + conditions.size() < equations.size(); ++k) {
    const Expression::State* const state = equations[k].state_.get();
    if (state == nullptr || state->op != expr::Op::within) continue;
    const std::string& name = (*state->right->names)[state->right->index];
    const auto unknown = static_cast<std::size_t>(std::ranges::find(model.variables, name) -
                                                  model.variables.begin());
    if (std::ranges::count(model.rates, unknown, &expr::Model::Rate::unknown) > 0)
      throw InputError(quote(name) + " has a rate already",
                       "give each unknown one rate, with all of its terms");
    model.rates.push_back({unknown, k});
  }
  for (const Condition& condition : conditions) {
    using enum Relation;
    model.conditions.push_back({condition.admits_zero_       ? at_least
                                : condition.admits_negative_ ? unequal
                                                             : greater,
                                0});
  }
  exact_ = std::make_shared<const WrittenSystem>(
      system_of(std::make_shared<const expr::Model>(std::move(model))));
}

}  // namespace isoroot

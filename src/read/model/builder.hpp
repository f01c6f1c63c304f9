// A graph that can be asked what its expressions come to, for the few places where the meaning of
// a text hangs on that: is this exponent whole, and does that unknown cancel?
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string_view>
#include <utility>

#include "expr/dependence.hpp"
#include "poly/expand.hpp"
#include "read/lex/text.hpp"

namespace isoroot::read {

/// What is taken for the body of a function, and for an expression that is differentiated.
enum class Forms : std::uint8_t {
  expanded,  ///< It stays small, and suits a system that will be expanded anyway.
  written,   ///< Enclosures hang on it, and it may be far too large to expand.
  undecided  ///< Expanded, until something transcendental is met.
};

/// Where the nodes alone do not tell the answer, it expands the expression, and throws as that
/// does. With written forms it only tries to, and else answers as if nothing cancelled. The
/// imaginary unit is the variable `imaginary_unit`.
class ModelBuilder : public GraphBuilder {
 public:
  /// `text` is that of the places, and must outlive this.
  ModelBuilder(Meter& meter, Forms forms, std::string_view text = {})
      : GraphBuilder(meter), forms_(forms), text_(text), calls_(meter) {}

  /// Whether an answer has hung on its taking those forms.
  [[nodiscard]] bool has_taken(Forms forms) const { return taken_.contains(forms); }
  /// Looks at the nodes up to e, as it does before it answers for e.
  void take_note_of(Expr e) { static_cast<void>(dependence(e)); }
  /// The greatest that it has seen.
  [[nodiscard]] Dependence greatest_dependence() const { return greatest_; }
  /// Of a variable. Unless this is set, there are none.
  std::function<bool(std::uint32_t)> is_parameter;

  /// Keeps the expansion of e once it is needed, as for a definition that may be used many times.
  void remember(Expr e);

  /// As `power`, but an exponent that comes to a rational number is taken as that.
  [[nodiscard]] Expr raise(Expr base, Expr exponent);
  /// As `substituted`. With expanded forms, into the expansion where that has a lower degree or is
  /// shorter, so that nested functions stay small. A divisor is split into its factors before that,
  /// and into none that the values bring, since checkpoints know a system by its expansion.
  [[nodiscard]] Expr substitute(Expr e, std::map<std::uint32_t, Expr> values);

  /// Each output of another graph, as it is written, with these values and with `raise`.
  [[nodiscard]] std::vector<Expr> take(const Graph& graph,
                                       const std::map<std::uint32_t, Expr>& values);

  [[nodiscard]] std::optional<Rational> rational_value(Expr e);
  /// Capped at 10^9 in size.
  [[nodiscard]] std::optional<std::int64_t> whole_value(Expr e);
  /// The rational a and b, if e is a + b*symbol, for a variable or a call.
  [[nodiscard]] std::optional<std::pair<Rational, Rational>> linear_in(Expr e, Expr symbol);

  /// Even if it cancels.
  [[nodiscard]] bool has_imaginary_unit(Expr e);
  /// The variables on which its value or its domain depends.
  [[nodiscard]] std::set<std::uint32_t> unknowns_in(Expr e);
  [[nodiscard]] bool has_unknown(Expr e) { return !unknowns_in(e).empty(); }

  /// The same function with the same domain: with expanded forms, as a sum of terms.
  [[nodiscard]] Expr expanded(Expr e);
  /// Its real and its imaginary part. The first has its domain.
  [[nodiscard]] std::pair<Expr, Expr> parts_of(Expr e);

 private:
  struct Expansion {
    std::shared_ptr<Sum> sum;
    std::set<std::uint32_t> calls;  // Also those that cancel.
  };
  [[nodiscard]] Dependence dependence(Expr e);
  [[nodiscard]] bool keeps_form(Expr e);
  /// Empty with written forms, which are taken from now on if there is no expansion.
  [[nodiscard]] std::optional<Expansion> wanted_expansion(Expr e);
  /// Null unless it has one within the work that is left for trials.
  [[nodiscard]] std::shared_ptr<Sum> tried_expansion(Expr e, CallTable& calls);
  [[nodiscard]] std::optional<Rational> tried_rational_value(Expr e);
  /// For an e whose remembered parts are known.
  [[nodiscard]] Expansion expand_top(Expr e);
  [[nodiscard]] Expansion expansion_of(Expr e);
  [[nodiscard]] Expansion expansion_with_imaginary_unit(Expr e);
  [[nodiscard]] Polynomial polynomial_of(const Expansion& expansion);
  /// Within the domains of these calls.
  [[nodiscard]] Expr lifted(const Polynomial& p, const std::set<std::uint32_t>& calls);

  static constexpr std::int64_t work_for_trials = 5'000'000;  // A few milliseconds in all.

  Forms forms_;
  std::set<Forms> taken_;
  std::vector<Dependence> dependences_;  // Of the first nodes.
  Dependence greatest_ = Dependence::none;
  Meter trials_{work_for_trials};
  bool may_try_ = true;
  std::string_view text_;
  CallTable calls_;
  std::map<Expr, Expr> bodies_;  // What `substitute` takes for each expression.
  std::set<Expr> remembered_;    // And not yet known.
  Cuts cuts_;  // Those that are known, as `first_known` plus an index of the two below.
  Sums known_sums_;
  std::vector<std::set<std::uint32_t>> known_calls_;
};

}  // namespace isoroot::read

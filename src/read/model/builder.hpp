// A graph that can be asked what its expressions come to, for the few places where the meaning of
// a text hangs on that: is this exponent whole, and does that unknown cancel?
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string_view>
#include <utility>

#include "expr/graph.hpp"
#include "poly/expand.hpp"
#include "read/lex/text.hpp"

namespace isoroot::read {

/// Where the nodes alone do not tell the answer, it expands the expression, and throws as that
/// does. The imaginary unit is the variable `imaginary_unit`.
class ModelBuilder : public GraphBuilder {
 public:
  /// `text` is that of the places, and must outlive this.
  explicit ModelBuilder(Meter& meter, std::string_view text = {})
      : GraphBuilder(meter), text_(text), calls_(meter) {}

  /// Keeps the expansion of e once it is needed, as for a definition that may be used many times.
  void remember(Expr e);

  /// As `power`, but an exponent that comes to a rational number is taken as that.
  [[nodiscard]] Expr raise(Expr base, Expr exponent);
  /// As `substituted`, but into the expansion where that has a lower degree or is shorter, so that
  /// nested functions stay small. A divisor is split into its factors before that, and into none
  /// that the values bring, since checkpoints know a system by its expansion.
  [[nodiscard]] Expr substitute(Expr e, std::map<std::uint32_t, Expr> values);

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

  /// The same function with the same domain, as a sum of terms.
  [[nodiscard]] Expr expanded(Expr e);
  /// Its real and its imaginary part. The first has its domain.
  [[nodiscard]] std::pair<Expr, Expr> parts_of(Expr e);

 private:
  struct Expansion {
    std::shared_ptr<Sum> sum;
    std::set<std::uint32_t> calls;  // Also those that cancel.
  };
  /// For an e whose remembered parts are known.
  [[nodiscard]] Expansion expand_top(Expr e);
  [[nodiscard]] Expansion expansion_of(Expr e);
  [[nodiscard]] Polynomial polynomial_of(const Expansion& expansion);
  /// Within the domains of these calls.
  [[nodiscard]] Expr lifted(const Polynomial& p, const std::set<std::uint32_t>& calls);

  std::string_view text_;
  CallTable calls_;
  std::map<Expr, Expr> bodies_;  // What `substitute` takes for each expression.
  std::set<Expr> remembered_;    // And not yet known.
  Cuts cuts_;  // Those that are known, as `first_known` plus an index of the two below.
  Sums known_sums_;
  std::vector<std::set<std::uint32_t>> known_calls_;
};

}  // namespace isoroot::read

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
#include "poly/sum.hpp"
#include "read/lex/text.hpp"

namespace isoroot::read {

/// Where the nodes alone do not tell the answer, it expands the expression, and throws as that
/// does. The imaginary unit is the variable `imaginary_unit`.
class ModelBuilder : public GraphBuilder {
 public:
  /// `text` is that of the places, and must outlive this.
  explicit ModelBuilder(Meter& meter, std::string_view text = {})
      : GraphBuilder(meter), text_(text) {}

  /// As `power`, but an exponent that comes to a rational number is taken as that.
  [[nodiscard]] Expr raise(Expr base, Expr exponent);
  /// As `substituted`. A divisor is split into its factors before that, and into none that the
  /// values bring, since checkpoints know a system by its expansion.
  [[nodiscard]] Expr substitute(Expr e, std::map<std::uint32_t, Expr> values);

  [[nodiscard]] std::optional<Rational> rational_value(Expr e);
  /// Capped at 10^9 in size.
  [[nodiscard]] std::optional<std::int64_t> whole_value(Expr e);
  /// The rational a and b, if e is a + b*symbol, for a variable or a call.
  [[nodiscard]] std::optional<std::pair<Rational, Rational>> linear_in(Expr e, Expr symbol);

  /// The variables that are written in e.
  [[nodiscard]] std::set<std::uint32_t> variables_in(Expr e);
  /// Those on which its value or its domain depends.
  [[nodiscard]] std::set<std::uint32_t> unknowns_in(Expr e);
  [[nodiscard]] bool has_unknown(Expr e) { return !unknowns_in(e).empty(); }

  /// The same function with the same domain, as a sum of terms.
  [[nodiscard]] Expr expanded(Expr e);
  /// Its real and its imaginary part. The first has its domain.
  [[nodiscard]] std::pair<Expr, Expr> parts_of(Expr e);

 private:
  struct Expansion;
  std::string_view text_;
};

}  // namespace isoroot::read

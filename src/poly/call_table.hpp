// The calls of an expansion, such as 1/(x + 1) and sin(a). Each is a symbol of the sums, and equal
// calls are one symbol.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "poly/sum.hpp"
#include "poly/written_system.hpp"

namespace isoroot::expr {

/// An expression that is no polynomial in calls of one argument, such as x^y or atan2(y, x), or
/// that has a root of too high a degree.
struct NoExpansion : PastLimit {
  using PastLimit::PastLimit;
};

/// The value of a function at q, where it is plainly rational. `order` is a Bessel function's.
/// Throws InputError where q is plainly outside the domain.
[[nodiscard]] std::optional<Fraction> rational_value(Function function, const Rational& order,
                                                     const Rational& q);

/// Its operations throw InputError without a place.
class CallTable {
 public:
  /// The meter must outlive it.
  explicit CallTable(Meter& meter) : meter_(meter) {}

  /// `exponent` is that of a power, or an order. A reciprocal has one call for each factor that its
  /// argument was written with, and proportional factors share one.
  [[nodiscard]] Sum apply(Function function, const Rational& exponent, Sum argument);
  /// Throws NoExpansion unless the base is a constant.
  [[nodiscard]] Sum real_power(Sum base, Sum exponent);

  /// Call k is symbol `first_call_symbol + k`. Of its place only `at` is set, to the least.
  [[nodiscard]] std::span<const Call> calls() const { return calls_; }
  /// Gives `system`, which has its names, the calls, in an order that depends on nothing but them.
  /// Gives the system's number for each symbol.
  [[nodiscard]] std::vector<std::uint32_t> add_to(WrittenSystem& system) const;

  std::size_t at = 0;            ///< The place of the calls that are made next.
  std::set<std::uint32_t> used;  ///< It gets the symbol of each call that is made, or made again.

 private:
  struct Entry {
    int depth = 0;  // Greater than that of each call in its argument.
    bool varies = false;
  };
  struct Order {
    bool operator()(const Call& a, const Call& b) const;
  };

  [[nodiscard]] const Call& call(std::uint32_t symbol) const {
    return calls_[symbol - first_call_symbol];
  }
  [[nodiscard]] bool varies(const Sum& sum) const;
  /// The symbol of the call that is filed under `key`, which `added` becomes if there is none.
  std::uint32_t intern(Call key, Call added);
  Sum call_of(Function function, Sum argument, const Rational& exponent);
  /// The reciprocal of p divided by its first coefficient.
  Sum monic_inverse(Polynomial p);
  Sum inverse(Sum divisor);
  Sum root(Sum base, const Rational& exponent);

  Meter& meter_;
  std::vector<Call> calls_;  // Each argument has only earlier calls.
  std::vector<Entry> entries_;
  std::map<Call, std::uint32_t, Order> symbols_;
};

}  // namespace isoroot::expr

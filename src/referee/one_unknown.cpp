// A side holds a root of f if f has opposite signs at two of its points. It holds no other if
//
// 1. it can be cut into pieces on each of which f or f' has no zero, and f changes sign across only
//    one of them; or
// 2. it is one of as many such sides above 0 as f's coefficients have changes of sign, since by
//    Descartes' rule there are no more positive roots than that. The same holds below 0, for f(-x).
#include "referee/one_unknown.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <span>
#include <utility>

#include "referee/enclosure.hpp"

namespace isoroot::referee {
namespace {

using Terms = std::vector<Enclosure>;  // From the constant up.
using Bracket = std::array<Enclosure, 2>;

int certain_sign(const Enclosure& x) { return x.low.sign() == x.high.sign() ? x.low.sign() : 0; }

Enclosure value_at(std::span<const Enclosure> p, const Enclosure& x) {
  Enclosure sum;
  for (std::size_t k = p.size(); k-- > 0;) sum = x * sum + p[k];
  return sum;
}

std::int64_t printed_bits(const PrintedSide& side) {
  const std::size_t digits = std::max(side.lower.digits.size(), side.upper.digits.size());
  return 32 + static_cast<std::int64_t>(digits) * 10 / 3;
}

/// One polynomial, and the precision that its last value needed: the next is likely to need it too.
class Curve {
 public:
  Curve(const Polynomial& p, const Stop& stop) : terms_(p.degree() + 1), stop_(stop) {
    const Polynomial whole = primitive(p);
    for (const Term& term : whole.terms()) {
      terms_[degree(term.monomial)] = exactly(top(term.coefficient));
      longest_ = std::max(longest_, bit_length(top(term.coefficient)));
    }
  }

  /// Of the coefficients of f(side x), for a side of 1 or -1.
  [[nodiscard]] std::size_t sign_changes(int side) const {
    std::size_t changes = 0;
    int previous = 0;
    for (std::size_t k = 0; k < terms_.size(); ++k) {
      const int sign = terms_[k].low.sign() * (k % 2 == 0 ? 1 : side);
      if (sign != 0 && std::exchange(previous, sign) == -sign) ++changes;
    }
    return changes;
  }

  /// Whether the signs at two points are opposite. Empty if one was not found.
  std::optional<bool> changes_sign(const Bracket& points) {
    const int product = sign_at(points[0]) * sign_at(points[1]);
    return product == 0 ? std::nullopt : std::optional(product < 0);
  }

  /// Two short points of the side at which the signs are opposite.
  std::optional<Bracket> bracket(const PrintedSide& side) {
    // A root that is nearer to an end than the last of these can tell is given up.
    for (const std::int64_t factor : {1, 8, 64}) {
      const Enclosure lower = enclose(side.lower, factor * printed_bits(side));
      const Enclosure upper = enclose(side.upper, factor * printed_bits(side));
      Bracket points{lower.point(lower.high), upper.point(upper.low)};
      for (Enclosure& x : points) x.bits = factor * printed_bits(side);
      if (below(points[0], points[1]) && changes_sign(points) == true) return points;
    }
    return std::nullopt;
  }

  /// Test 1. One piece is enough unless non-real roots are about as near as the side is wide.
  bool has_at_most_one_root(const PrintedSide& side) {
    constexpr int most_pieces = 1 << 17;
    const Enclosure lower = enclose(side.lower, 2 * printed_bits(side));
    const Enclosure upper = enclose(side.upper, 2 * printed_bits(side));
    const std::int64_t scale = std::max(lower.size(), upper.size()) - 2 * printed_bits(side);
    std::vector<Enclosure> pieces{{at_scale(lower, scale).low, at_scale(upper, scale).high, scale}};
    int roots = 0;
    for (int count = 0; !pieces.empty() && roots < 2 && count < most_pieces; ++count) {
      Enclosure x = std::move(pieces.back());
      pieces.pop_back();
      const std::optional<bool> changes = changes_sign({x.point(x.low), x.point(x.high)});
      if (!changes) return false;
      x.bits = bits_ + 64;
      if (!*changes && has_no_zero(terms_, x)) continue;
      if (has_no_zero(derivative(), x)) {
        roots += *changes ? 1 : 0;
        continue;
      }
      // Off centre, since a box is often centred on its root.
      const Integer cut = 9 * x.low + 7 * x.high;
      pieces.push_back({16 * x.low, cut, x.scale - 4});
      pieces.push_back({cut, 16 * x.high, x.scale - 4});
    }
    return pieces.empty() && roots < 2;
  }

 private:
  [[nodiscard]] Terms derivative() const {
    Terms slope;
    for (std::size_t k = 1; k < terms_.size(); ++k) slope.push_back(exactly(terms_[k].low * k));
    return slope;
  }

  // Each division of g by t - c gives one more term of its expansion about c, and the quotient
  // bounds the rest. That undoes the cancellation among g's own terms.
  [[nodiscard]] bool has_no_zero(Terms g, const Enclosure& x) const {
    const Enclosure centre = x.middle();
    const Enclosure offset = x - centre;
    for (std::size_t done = 1; done <= g.size() && !stop_.requested(); ++done) {
      for (std::size_t k = g.size() - 1; k >= done; --k) g[k - 1] = centre * g[k] + g[k - 1];
      const Enclosure head = value_at(std::span(g).first(done), offset);
      if (certain_sign(head) == 0) break;
      // The rest costs more than a division, so it is tried ever more rarely.
      if (!std::has_single_bit(done) && done < g.size()) continue;
      const Enclosure rest = value_at(std::span(g).subspan(done), x);
      if (certain_sign(head + power(offset, done) * rest) != 0) return true;
    }
    return false;
  }

  // 0 if it was not found. The terms cannot cancel by more than the exact value is long.
  int sign_at(Enclosure x) {
    constexpr std::int64_t most_bits = 1 << 22;
    const std::int64_t length = bit_length(x.low) + std::min(std::abs(x.scale), most_bits);
    const std::int64_t exact = longest_ + static_cast<std::int64_t>(terms_.size()) * (length + 1);
    for (x.bits = std::max(bits_, bit_length(x.low)); !stop_.requested(); x.bits += x.bits / 2) {
      if (const int sign = certain_sign(value_at(terms_, x)); sign != 0) {
        bits_ = x.bits;
        return sign;
      }
      if (x.bits > std::min(exact, most_bits)) break;
    }
    return 0;
  }

  Terms terms_;
  std::int64_t longest_ = 0;
  std::int64_t bits_ = 64;
  const Stop& stop_;
};

// 1 or -1 if the side is wholly above or below 0, and otherwise 0.
int half_line_of(const PrintedSide& side) {
  return side.lower.sign == side.upper.sign ? side.lower.sign : 0;
}

// How many parts vanish at the one root between the points.
std::optional<std::uint64_t> order_in(std::vector<Curve>& parts, const Bracket& points) {
  std::size_t known = 1;
  for (std::size_t most = parts.size(); known < most;) {
    const std::size_t middle = (known + most) / 2;
    const std::optional<bool> vanishes = parts[middle].changes_sign(points);
    if (!vanishes) return std::nullopt;
    if (*vanishes) {
      known = middle + 1;
    } else {
      most = middle;
    }
  }
  return known;
}

}  // namespace

std::vector<std::optional<std::uint64_t>> orders_of_roots(const std::vector<Polynomial>& parts,
                                                          const std::vector<PrintedBox>& boxes,
                                                          const Stop& stop) {
  std::vector<Curve> curves;
  curves.reserve(parts.size());
  for (const Polynomial& part : parts) curves.emplace_back(part, stop);
  Curve& f = curves.front();
  std::vector<std::optional<Bracket>> brackets;
  // Below 0, around it and above it: how many roots Descartes' rule allows beyond those bracketed.
  std::array<std::size_t, 3> unaccounted{f.sign_changes(-1), boxes.size() + 1, f.sign_changes(1)};
  for (const PrintedBox& box : boxes) {
    if (brackets.emplace_back(f.bracket(box[0]))) --unaccounted.at(1 + half_line_of(box[0]));
  }
  std::vector<std::optional<std::uint64_t>> orders(boxes.size());
  for (std::size_t k = 0; k < boxes.size(); ++k) {
    const PrintedSide& side = boxes[k][0];
    const std::optional<Bracket>& points = brackets[k];
    if (!points) continue;
    if (unaccounted.at(1 + half_line_of(side)) == 0 || f.has_at_most_one_root(side)) {
      orders[k] = order_in(curves, *points);
    }
  }
  return orders;
}

}  // namespace isoroot::referee

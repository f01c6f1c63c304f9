// Let X be a box, Y any matrix, and g(x) = x - Y f(x). Let M >= |I - Y A|, entry by entry, for
// every matrix A whose rows are gradients of f at points of X. By the mean value theorem,
//
//   |g(x) - g(y)| <= M |x - y|  for all x and y in X.
//
// 1. If M w < w for some vector w > 0, then g contracts in the norm max |x_i| / w_i, and Y and
//    every such A are invertible. So X holds at most one root, and it is regular.
// 2. If also T = [c - r, c + r] lies in X, and |Y f(c)| + M r < r, then g maps T into T. So T
//    holds a fixed point of g, which is a root.
// 3. A root in X is within M width(X) of g(c), for any c in X. So if X is not, it holds no root.
//
// Y, w, c and r are guesses: a bad one can make a test fail, and cannot make it pass wrongly.
#include "referee/one_root.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <map>
#include <utility>

namespace isoroot::referee {
namespace {

using Vector = std::vector<Enclosure>;
using Matrix = std::vector<Vector>;

constexpr int steps_at_one_precision = 32;

Vector values(const std::vector<IntegerPolynomial>& polynomials, const Vector& x) {
  std::map<std::pair<std::uint32_t, std::uint32_t>, Enclosure> powers;
  Vector sums;
  for (const IntegerPolynomial& p : polynomials) {
    Enclosure sum{0, 0, 0, x[0].bits};
    for (const IntegerTerm& term : p) {
      Enclosure value = term.coefficient;
      for (const Power& factor : term.monomial) {
        const auto [known, is_new] = powers.try_emplace({factor.variable, factor.exponent});
        if (is_new) known->second = power(x[factor.variable], factor.exponent);
        value = value * known->second;
      }
      sum = std::move(sum) + std::move(value);
    }
    sums.push_back(std::move(sum));
  }
  return sums;
}

Vector times(const Matrix& a, const Vector& x) {
  Vector y(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < x.size(); ++j) y[i] = std::move(y[i]) + a[i][j] * x[j];
  }
  return y;
}

// row -= factor * other
void subtract_multiple(Vector& row, const Enclosure& factor, const Vector& other) {
  if (factor.is_zero()) return;
  for (std::size_t j = 0; j < row.size(); ++j) {
    if (!other[j].is_zero()) row[j] = std::move(row[j]) - factor * other[j];
  }
}

// A guess at 1 / x, for a point x other than 0.
Enclosure reciprocal(const Enclosure& x) {
  const std::int64_t shift = x.bits + bit_length(x.low);
  const Integer quotient = (Integer(1) << shift) / x.low;
  return {quotient, quotient, -shift - x.scale, x.bits};
}

// A guess at the inverse of the middle of a, by Gauss-Jordan elimination.
std::optional<Matrix> guess_inverse(Matrix a, const Stop& stop) {
  const std::size_t n = a.size();
  const auto centre = [](Vector& row) {
    for (Enclosure& entry : row) {
      if (entry.low != entry.high) entry = entry.middle();
    }
  };
  for (std::size_t i = 0; i < n; ++i) {
    centre(a[i]);
    a[i].resize(2 * n);
    a[i][n + i] = exactly(1);
  }
  for (std::size_t k = 0; k < n; ++k) {
    const auto size = [k](const Vector& row) {
      return row[k].is_zero() ? std::numeric_limits<std::int64_t>::min() : row[k].size();
    };
    std::swap(a[k], *std::ranges::max_element(a.begin() + k, a.end(), {}, size));
    if (a[k][k].is_zero() || stop.requested()) return std::nullopt;
    const Enclosure scale = reciprocal(std::exchange(a[k][k], {}));
    for (Enclosure& entry : a[k]) entry = (scale * entry).middle();
    for (Vector& row : a) {
      subtract_multiple(row, std::exchange(row[k], {}), a[k]);
      centre(row);
    }
  }
  for (Vector& row : a) row.erase(row.begin(), row.begin() + n);
  return a;
}

struct Contraction {
  Matrix y, m;
  Vector w;
};

// Test 1. The weights start as the widths, and move toward the dominant eigenvector of M.
std::optional<Contraction> contraction(const SquareSystem& f, const Vector& x, Vector w,
                                       const Stop& stop) {
  const std::size_t n = x.size();
  Matrix jacobian;
  for (const auto& gradient : f.jacobian) jacobian.push_back(values(gradient, x));
  std::optional<Matrix> y = guess_inverse(jacobian, stop);
  if (!y) return std::nullopt;
  Matrix m(n, Vector(n));
  for (std::size_t i = 0; i < n; ++i) {
    if (stop.requested()) return std::nullopt;
    m[i][i] = exactly(1);
    for (std::size_t k = 0; k < n; ++k) subtract_multiple(m[i], (*y)[i][k], jacobian[k]);
    for (Enclosure& entry : m[i]) entry = entry.magnitude();
  }
  for (std::size_t step = 0; step < n + steps_at_one_precision && !stop.requested(); ++step) {
    const Vector image = times(m, w);
    if (std::ranges::equal(image, w, below)) return Contraction{std::move(*y), std::move(m), w};
    for (std::size_t i = 0; i < n; ++i) w[i] = (w[i] + image[i]).magnitude();
  }
  return std::nullopt;
}

// Enclosures of the printed ends, of the box between them, and of upper bounds on its widths.
struct Ends {
  Vector lower, upper, box, width;

  Ends(const PrintedBox& printed, std::int64_t bits) {
    for (const PrintedSide& side : printed) {
      lower.push_back(enclose(side.lower, bits));
      upper.push_back(enclose(side.upper, bits));
      lower.back().bits = upper.back().bits = bits;
      const Enclosure whole = from_to(lower.back(), upper.back());
      box.push_back(at_scale(whole, whole.size() - bits));
      width.push_back((box.back() - box.back()).magnitude());
    }
  }
};

// Test 2, where `step` holds Y f(c). The radii are the largest power of two times w that is
// plainly within the room around c.
bool traps_root(const Contraction& g, const Ends& x, const Vector& c, const Vector& step) {
  std::int64_t shift = 0;
  for (std::size_t i = 0; i < c.size(); ++i) {
    const std::int64_t room = std::min((c[i] - x.lower[i]).size(), (x.upper[i] - c[i]).size());
    shift = std::min(shift, room - g.w[i].size() - 2);
  }
  Vector r = g.w;
  for (Enclosure& radius : r) radius.scale += shift;
  const Vector image = times(g.m, r);
  for (std::size_t i = 0; i < c.size(); ++i) {
    if (!below(x.lower[i], c[i] - r[i]) || !below(c[i] + r[i], x.upper[i])) return false;
    if (!below(step[i].magnitude() + image[i], r[i])) return false;
  }
  return true;
}

Enclosure member_near(const Enclosure& side, Enclosure guess) {
  guess.scale -= std::max<std::int64_t>(0, guess.size() - side.size() - 1);
  return side.point(std::clamp(at_scale(std::move(guess), side.scale).low, side.low, side.high));
}

// Tests 2 and 3 at c, g(c), g(g(c)), ..., each moved back into the box if it has left.
Finding search(const SquareSystem& f, const Contraction& g, const Ends& x, Vector& c,
               const Stop& stop) {
  const Vector reach = times(g.m, x.width);
  for (int count = 0; count < steps_at_one_precision && !stop.requested(); ++count) {
    for (std::size_t i = 0; i < c.size(); ++i) c[i] = member_near(x.box[i], c[i]);
    const Vector step = times(g.y, values(f.equations, c));
    if (traps_root(g, x, c, step)) return Finding::one_root;
    for (std::size_t i = 0; i < c.size(); ++i) {
      c[i] = c[i] - step[i];
      if (below(c[i] + reach[i], x.lower[i]) || below(x.upper[i], c[i] - reach[i])) {
        return Finding::no_root;
      }
    }
  }
  return Finding::at_most_one;
}

// The first and the last precision to try. Ends far from 1 can mean much cancellation.
std::pair<std::int64_t, std::int64_t> precisions(const PrintedBox& box) {
  std::int64_t digits = 0;
  std::int64_t exponent = 0;
  for (const PrintedSide& side : box) {
    for (const Numeral* end : {&side.lower, &side.upper}) {
      digits = std::max<std::int64_t>(digits, end->digits.size());
      exponent = std::max(exponent, std::abs(end->exponent));
    }
  }
  const std::int64_t first = 32 + digits * 10 / 3;
  return {first, 4 * first + 4096 + std::min<std::int64_t>(32 * exponent, 1 << 17)};
}

}  // namespace

SquareSystem::SquareSystem(const std::vector<Polynomial>& polynomials) {
  for (const Polynomial& p : polynomials) {
    IntegerPolynomial& equation = equations.emplace_back();
    std::vector<IntegerPolynomial>& gradient = jacobian.emplace_back(polynomials.size());
    const Polynomial whole = primitive(p);
    for (const Term& term : whole.terms()) {
      const Integer coefficient = top(term.coefficient);
      equation.push_back({exactly(coefficient), term.monomial});
      for (const Power& factor : term.monomial) {
        gradient[factor.variable].push_back(
            {exactly(coefficient * factor.exponent), lowered(term.monomial, factor.variable)});
      }
    }
  }
}

Finding examine(const SquareSystem& f, const PrintedBox& box, const Stop& stop) {
  Finding finding = Finding::unknown;
  Vector c;
  const auto [first, last] = precisions(box);
  for (std::int64_t bits = first; bits <= last && !stop.requested(); bits *= 2) {
    const Ends x(box, bits);
    const std::optional<Contraction> g = contraction(f, x.box, x.width, stop);
    if (!g) continue;
    for (std::size_t i = c.size(); i < box.size(); ++i) c.push_back(x.box[i].middle());
    finding = search(f, *g, x, c, stop);
    if (finding != Finding::at_most_one) break;
  }
  return finding;
}

}  // namespace isoroot::referee

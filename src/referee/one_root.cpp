// Let X be a box, Y any matrix, and g(x) = x - Y f(x). Let M >= |I - Y A|, entry by entry, for
// every matrix A in the Jacobian's enclosure on X. By the mean value theorem,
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
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <map>
#include <utility>

#include "number/dense.hpp"
#include "number/float.hpp"

namespace isoroot::referee {
namespace {

constexpr int steps_at_one_precision = 32;
// With fewer unknowns, elimination in integers costs too little to try doubles first.
constexpr std::size_t fewest_for_doubles = 16;

Vector values_of(const std::vector<IntegerPolynomial>& polynomials, const Vector& x) {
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

std::int64_t size_of(const Enclosure& x) {
  return x.is_zero() ? std::numeric_limits<std::int64_t>::min() : x.size();
}

// A guess at 1 / x, for a point x other than 0.
Enclosure reciprocal(const Enclosure& x) {
  const std::int64_t shift = x.bits + bit_length(x.low);
  const Integer quotient = (Integer(1) << shift) / x.low;
  return {quotient, quotient, -shift - x.scale, x.bits};
}

// A guess at the inverse of the middle of a, in doubles. Each row is first scaled to about 1.
std::optional<Matrix> guess_inverse_quickly(const Matrix& a) {
  const std::size_t n = a.size();
  std::vector<std::int64_t> sizes;
  std::vector<double> scaled;
  for (const Vector& row : a) {
    const std::int64_t size = size_of(*std::ranges::max_element(row, {}, size_of));
    if (size == size_of({})) return std::nullopt;
    sizes.push_back(size);
    for (const Enclosure& entry : row)
      scaled.push_back(entry.is_zero() ? 0 : Float(entry.low, entry.scale - size).to_double());
  }
  const std::vector<double> inverse = dense_inverse(scaled, n);
  Matrix y(n);
  for (std::size_t k = 0; k < inverse.size(); ++k) {
    if (!std::isfinite(inverse[k])) return std::nullopt;
    const Float entry(inverse[k]);
    y[k / n].push_back({entry.mantissa(), entry.mantissa(), entry.exponent() - sizes[k % n]});
  }
  return y;
}

// The same at the precision of a, by Gauss-Jordan elimination.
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
    const auto size = [k](const Vector& row) { return size_of(row[k]); };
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
std::optional<Contraction> contraction(const Matrix& jacobian, std::optional<Matrix> y, Vector w,
                                       const Stop& stop) {
  if (!y) return std::nullopt;
  const std::size_t n = w.size();
  Matrix m(n, Vector(n));
  for (std::size_t i = 0; i < n; ++i) m[i][i] = exactly(1);
  for (std::size_t k = 0; k < n; ++k) {
    if (stop.requested()) return std::nullopt;
    for (std::size_t j = 0; j < n; ++j) {
      if (jacobian[k][j].is_zero()) continue;
      for (std::size_t i = 0; i < n; ++i)
        m[i][j] = std::move(m[i][j]) - (*y)[i][k] * jacobian[k][j];
    }
  }
  for (Vector& row : m) {
    for (Enclosure& entry : row) entry = entry.magnitude();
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
Finding search(const SquareMap& f, const Contraction& g, const Ends& x, Vector& c,
               const Stop& stop) {
  const Vector reach = times(g.m, x.width);
  for (int count = 0; count < steps_at_one_precision && !stop.requested(); ++count) {
    for (std::size_t i = 0; i < c.size(); ++i) c[i] = member_near(x.box[i], c[i]);
    const std::optional<Vector> values = f.values(c);
    if (!values) break;
    const Vector step = times(g.y, *values);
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
    IntegerPolynomial& equation = equations_.emplace_back();
    std::vector<IntegerPolynomial>& gradient = gradients_.emplace_back(polynomials.size());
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

std::optional<Vector> SquareSystem::values(const Vector& x) const {
  return values_of(equations_, x);
}

std::optional<Matrix> SquareSystem::jacobian(const Vector& x) const {
  Matrix rows;
  for (const auto& gradient : gradients_) rows.push_back(values_of(gradient, x));
  return rows;
}

Vector enclose(const PrintedBox& box) { return Ends(box, precisions(box).first).box; }

Finding examine(const SquareMap& f, const PrintedBox& box, const Stop& stop) {
  Finding finding = Finding::unknown;
  Vector c;
  const auto [first, last] = precisions(box);
  for (std::int64_t bits = first; bits <= last && !stop.requested(); bits *= 2) {
    const Ends x(box, bits);
    const std::optional<Matrix> a = f.jacobian(x.box);
    if (!a) continue;
    std::optional<Contraction> g;
    if (box.size() >= fewest_for_doubles && bits <= 4 * first)
      g = contraction(*a, guess_inverse_quickly(*a), x.width, stop);
    if (!g) g = contraction(*a, guess_inverse(*a, stop), x.width, stop);
    if (!g) continue;
    for (std::size_t i = c.size(); i < box.size(); ++i) c.push_back(x.box[i].middle());
    finding = search(f, *g, x, c, stop);
    if (finding != Finding::at_most_one) break;
  }
  return finding;
}

}  // namespace isoroot::referee

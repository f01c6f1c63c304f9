#include "referee/certificate.hpp"

#include <algorithm>

#include "referee/enclosure.hpp"

namespace isoroot::referee {
namespace {

// The ends of a box cannot be told from a point that needs this many times their own length.
constexpr std::int64_t most_lengths = 16;

std::int64_t bits_in(const PrintedSide& side) {
  return 128 + 4 * std::max(std::ssize(side.lower.digits), std::ssize(side.upper.digits));
}

Enclosure enclose(const Rational& x, std::int64_t bits) {
  const std::int64_t shift = bits + bit_length(bottom(x));
  const Integer quotient = x.sign() * ((abs(top(x)) << shift) / bottom(x));
  return {quotient - 1, quotient + 1, -shift, bits};
}

Enclosure horner(const PointSet::Coefficients& p, const Enclosure& t) {
  Enclosure sum;
  for (std::size_t k = p.size(); k-- > 0;) sum = sum * t + Enclosure{p[k], p[k], 0, t.bits};
  return sum;
}

// 0 after a stop too.
int exact_sign(const PointSet::Coefficients& p, const Rational& x, const Stop& stop) {
  const Integer above = top(x);
  const Integer below = bottom(x);
  Integer sum;
  Integer scale = 1;
  for (std::size_t k = p.size(); k-- > 0; scale *= below) {
    if (stop.requested()) return 0;
    sum = sum * above + p[k] * scale;
  }
  return sum.sign();
}

}  // namespace

bool has_root(const PointSet::Coefficients& p, const RootCertificate& certificate,
              const Stop& stop) {
  return exact_sign(p, certificate.lower, stop) * exact_sign(p, certificate.upper, stop) <= 0 &&
         !stop.requested();
}

bool lies_in(const PointSet& points, const RootCertificate& certificate, const PrintedBox& box,
             const Stop& stop) {
  std::int64_t first = 0;
  for (const PrintedSide& side : box) first = std::max(first, bits_in(side));
  for (const Rational& end : {certificate.lower, certificate.upper})
    first = std::max(first, 128 + bit_length(top(end)));
  const std::int64_t last = most_lengths * (first + bit_length(points.denominator.back()));
  for (std::int64_t bits = first; bits <= last && !stop.requested(); bits *= 2) {
    const Enclosure t = from_to(enclose(certificate.lower, bits), enclose(certificate.upper, bits));
    const Enclosure denominator = horner(points.denominator, t);
    if (denominator.low.sign() * denominator.high.sign() <= 0) continue;
    const Enclosure sign = exactly(denominator.low.sign());
    const auto holds = [&](const PrintedSide& side, const PointSet::Coefficients& numerator) {
      const Enclosure value = horner(numerator, t) * sign;
      return below(enclose(side.lower, bits) * (denominator * sign), value) &&
             below(value, enclose(side.upper, bits) * (denominator * sign));
    };
    if (std::ranges::equal(box, points.numerators, holds)) return true;
  }
  return false;
}

bool is_shorter(const PrintedBox& box, std::int64_t radius,
                const std::vector<std::int64_t>& shifts) {
  return std::ranges::equal(box, shifts, [&](const PrintedSide& side, std::int64_t shift) {
    const std::int64_t bits = bits_in(side);
    const Enclosure width =
        Enclosure{0, 0, 0, bits} + enclose(side.upper, bits) - enclose(side.lower, bits);
    return below(width, {1, 1, radius + shift, bits});
  });
}

}  // namespace isoroot::referee

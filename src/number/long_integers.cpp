#include "number/long_integers.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <limits>
#include <numeric>
#include <span>
#include <utility>

namespace isoroot {
namespace {

using Limb = boost::multiprecision::limb_type;
using SignedLimb = boost::multiprecision::signed_limb_type;
using Wide = boost::multiprecision::double_limb_type;
using SignedWide = boost::multiprecision::signed_double_limb_type;
constexpr int limb_bits = std::numeric_limits<Limb>::digits;

/// The limbs of |a|, the lowest first, padded with zeros to `size`. Normalise a after use.
std::span<Limb> padded_limbs(Integer& a, std::size_t size) {
  auto& digits = a.backend();
  const std::size_t used = digits.size();
  digits.resize(static_cast<unsigned>(size), static_cast<unsigned>(size));
  std::fill(digits.limbs() + used, digits.limbs() + size, 0);
  return {digits.limbs(), size};
}

/// u -= q * v, where u has one limb more than v. True if the result is negative.
bool subtract_multiple(std::span<Limb> u, Limb q, std::span<const Limb> v) {
  Limb carry = 0;
  for (std::size_t k = 0; k < v.size(); ++k) {
    const Wide product = Wide{q} * v[k];
    const auto low = static_cast<Limb>(product);
    const Limb first = u[k] - low;
    const Limb high = static_cast<Limb>(product >> limb_bits) + Limb{u[k] < low};
    u[k] = first - carry;
    carry = high + Limb{first < carry};
  }
  return std::exchange(u.back(), u.back() - carry) < carry;
}

/// u += v, where u has one limb more than v. True if the sum overflows.
bool add_back(std::span<Limb> u, std::span<const Limb> v) {
  Wide sum = 0;
  for (std::size_t k = 0; k < u.size(); ++k) {
    sum = (sum >> limb_bits) + u[k] + (k < v.size() ? v[k] : 0);
    u[k] = static_cast<Limb>(sum);
  }
  return sum >> limb_bits != 0;
}

/// Schoolbook division of |a| by |b|, for b != 0 and no longer than a (Knuth's Algorithm 4.3.1 D).
Division divide_magnitudes(const Integer& a, const Integer& b) {
  // With the divisor's top bit set, a digit guessed from the top limbs is too large by 0, 1 or 2.
  const std::size_t size = b.backend().size();
  const int shift = std::countl_zero(b.backend().limbs()[size - 1]);
  Integer divisor = abs(b) << shift;
  Division result{0, abs(a) << shift};
  const std::span<const Limb> v = padded_limbs(divisor, size);
  const std::span<Limb> u = padded_limbs(result.remainder, a.backend().size() + 1);
  const std::span<Limb> q = padded_limbs(result.quotient, u.size() - size);
  for (std::size_t k = q.size(); k-- > 0;) {
    const std::span<Limb> window = u.subspan(k, size + 1);
    const Wide head = Wide{window[size]} << limb_bits | window[size - 1];
    q[k] = window[size] == v.back() ? ~Limb{0} : static_cast<Limb>(head / v.back());
    // The next limbs correct nearly every wrong guess, which spares the adding back.
    for (Wide rest = head - Wide{q[k]} * v.back(); size > 1 && rest >> limb_bits == 0;
         rest += v.back(), --q[k]) {
      if (Wide{q[k]} * v[size - 2] <= (rest << limb_bits | window[size - 2])) break;
    }
    for (bool negative = subtract_multiple(window, q[k], v); negative; --q[k]) {
      negative = !add_back(window, v);
    }
  }
  result.quotient.backend().normalize();
  result.remainder.backend().normalize();
  result.remainder >>= shift;
  return result;
}

/// Lehmer's step, for u >= v and u longer than a limb: makes at once all the steps of Euclid's
/// algorithm that the top bits decide. False if they decide none.
bool lehmer_step(Integer& u, Integer& v) {
  const auto shift = static_cast<unsigned>(bit_length(u) - (limb_bits - 2));
  auto x = static_cast<SignedLimb>(u >> shift);
  auto y = static_cast<SignedLimb>(v >> shift);
  SignedLimb a = 1, b = 0, c = 0, d = 1;
  while (y + c != 0 && y + d != 0) {
    const SignedLimb q = (x + a) / (y + c);
    if (q != (x + b) / (y + d)) break;
    a = std::exchange(c, a - q * c);
    b = std::exchange(d, b - q * d);
    x = std::exchange(y, x - q * y);
  }
  if (b == 0) return false;
  const std::span<Limb> s = padded_limbs(u, u.backend().size());
  const std::span<Limb> t = padded_limbs(v, s.size());
  SignedWide first = 0;
  SignedWide second = 0;
  for (std::size_t k = 0; k < s.size(); ++k) {
    first = (first >> limb_bits) + SignedWide{a} * s[k] + SignedWide{b} * t[k];
    second = (second >> limb_bits) + SignedWide{c} * s[k] + SignedWide{d} * t[k];
    s[k] = static_cast<Limb>(first);
    t[k] = static_cast<Limb>(second);
  }
  u.backend().normalize();
  v.backend().normalize();
  return true;
}

}  // namespace

Division long_division(const Integer& a, const Integer& b) {
  if (bit_length(a) < bit_length(b)) return {0, a};
  Division result = divide_magnitudes(a, b);
  if (a.sign() != b.sign()) result.quotient.backend().negate();
  if (a.sign() < 0) result.remainder.backend().negate();
  return result;
}

Integer common_divisor(const Integer& a, const Integer& b) {
  Integer u = abs(a);
  Integer v = abs(b);
  if (u < v) u.swap(v);
  while (!v.is_zero()) {
    if (u.backend().size() == 1) return std::gcd(static_cast<Limb>(u), static_cast<Limb>(v));
    if (lehmer_step(u, v)) continue;
    u = divide_magnitudes(u, v).remainder;
    u.swap(v);
  }
  return u;
}

}  // namespace isoroot

// Boost 1.74 multiplies well enough. Its division is several times slower than this one, and its
// gcd far slower where the operands differ in length.
#include <algorithm>
#include <bit>
#include <cstddef>
#include <limits>
#include <numeric>
#include <utility>

#include "number/backend.hpp"
#include "number/limbs.hpp"
#include "number/limbs_memory.hpp"

namespace isoroot::limbs {
namespace {

using SignedLimb = boost::multiprecision::signed_limb_type;
using Wide = backend::TwoLimbs;
using SignedWide = boost::multiprecision::signed_double_limb_type;
/// Boost's own integer, whose operators do not lead back here.
using Plain = backend::Number<boost::multiprecision::cpp_int_backend<>>;
constexpr int limb_bits = std::numeric_limits<Limb>::digits;
/// From this many limbs on, Boost's multiplication is Karatsuba's.
constexpr std::size_t karatsuba_limbs = 40;

/// The limbs of |a|, the lowest first, padded with zeros to `size`. Normalise a after use.
std::span<Limb> padded_limbs(Plain& a, std::size_t size) {
  auto& digits = a.backend();
  const std::size_t used = digits.size();
  digits.resize(static_cast<unsigned>(size), static_cast<unsigned>(size));
  std::fill(digits.limbs() + used, digits.limbs() + size, 0);
  return {digits.limbs(), size};
}

Plain plain_of(Source digits) {
  Plain a;
  std::ranges::copy(digits, padded_limbs(a, digits.size()).begin());
  a.backend().normalize();
  return a;
}

/// a must fit.
void store(Target digits, Plain a) {
  std::ranges::copy(padded_limbs(a, digits.size()), digits.begin());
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

/// Schoolbook division of a by b > 0, which is no longer than a (Knuth's Algorithm 4.3.1 D).
/// Leaves the remainder in a. Returns the quotient.
Plain reduce(Plain& a, Plain b) {
  // With the divisor's top bit set, a digit guessed from the top limbs is too large by 0, 1 or 2.
  const std::size_t size = b.backend().size();
  const std::size_t length = a.backend().size() + 1;
  const int shift = std::countl_zero(b.backend().limbs()[size - 1]);
  a <<= shift;
  b <<= shift;
  Plain quotient;
  const std::span<const Limb> v = padded_limbs(b, size);
  const std::span<Limb> u = padded_limbs(a, length);
  const std::span<Limb> q = padded_limbs(quotient, length - size);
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
  quotient.backend().normalize();
  a.backend().normalize();
  a >>= shift;
  return quotient;
}

/// Lehmer's step, for u >= v and u longer than a limb: makes at once all the steps of Euclid's
/// algorithm that the top bits decide. False if they decide none.
bool lehmer_step(Plain& u, Plain& v) {
  const auto shift = static_cast<unsigned>(backend::bit_length(u) - (limb_bits - 2));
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

Limb add(Target sum, Source a, Source b) {
  Wide carry = 0;
  for (std::size_t k = 0; k < a.size(); ++k, carry >>= limb_bits) {
    carry += Wide{a[k]} + b[k];
    sum[k] = static_cast<Limb>(carry);
  }
  return static_cast<Limb>(carry);
}

Limb add_multiple(Target sum, Source a, Limb factor) {
  Wide carry = 0;
  for (std::size_t k = 0; k < a.size(); ++k, carry >>= limb_bits) {
    carry += Wide{a[k]} * factor + sum[k];
    sum[k] = static_cast<Limb>(carry);
  }
  return static_cast<Limb>(carry);
}

void multiply(Target product, Source a, Source b) {
  if (b.size() >= karatsuba_limbs) return store(product, plain_of(a) * plain_of(b));
  std::ranges::fill(product.first(a.size()), 0);
  for (std::size_t k = 0; k < b.size(); ++k) {
    product[k + a.size()] = add_multiple(product.subspan(k, a.size()), a, b[k]);
  }
}

void divide(Target quotient, Target remainder, Source a, Source b) {
  Plain rest = plain_of(a);
  store(quotient, reduce(rest, plain_of(b)));
  store(remainder, std::move(rest));
}

void gcd(Target divisor, Source a, Source b) {
  Plain u = plain_of(a);
  Plain v = plain_of(b);
  if (u < v) u.swap(v);
  while (!v.is_zero() && u.backend().size() > 1) {
    if (lehmer_step(u, v)) continue;
    reduce(u, v);
    u.swap(v);
  }
  if (!v.is_zero()) u = std::gcd(static_cast<Limb>(u), static_cast<Limb>(v));
  store(divisor, std::move(u));
}

void make_gmp_throw() {}

}  // namespace isoroot::limbs

#include "number/series.hpp"

#include <cmath>
#include <stdexcept>

namespace isoroot::elementary {
namespace {

// |x| 2^bits, rounded down.
Integer in_fixed_point(const Float& x, int bits) {
  if (x.magnitude() <= -bits) return {};
  const std::int64_t shift = x.exponent() + bits;
  return shift >= 0 ? abs(x.mantissa()) << shift : abs(x.mantissa()) >> -shift;
}

}  // namespace

// In units of 2^-bits, let Z stand for z and T for a term t. Then t z - T Z = (t - T) z + T (z -
// Z), and the next term is rounded down once. The errors are counted in doubles, in units of
// 2^(excess - bits), where T < 2^(excess + bits). Doubling their sum covers its own rounding.
Real series(const Real& z, int bits, const std::function<TermRatio(std::int64_t)>& ratio,
            std::int64_t least_terms) {
  const Integer factor = in_fixed_point(z.lower(), bits);
  const double error_of_factor = ldexp(width_of(z), bits).to_double(Round::up) + 1;
  const double size = magnitude_of(z).to_double(Round::up);
  Integer term = Integer(1) << bits;
  Integer sum = term;
  Integer product;
  bool is_negative = false;
  std::int64_t excess = 1;
  std::int64_t most_excess = 1;
  double error = 0;
  double errors = 0;
  for (std::int64_t k = 1;; ++k) {
    const auto [above, below, also_above] = ratio(k);
    multiply(product, term, factor);
    if (above != 1 && above != -1) product *= std::abs(above);
    if (also_above != 1) product *= std::abs(also_above);
    product >>= bits;
    term = product / below;
    const double weight =
        static_cast<double>(above) * static_cast<double>(also_above) / static_cast<double>(below);
    is_negative = is_negative != ((weight < 0) != (z.lower().sign() < 0));
    if (is_negative) {
      sum -= term;
    } else {
      sum += term;
    }
    const std::int64_t next_excess = std::max<std::int64_t>(0, bit_length(term) - bits);
    error = (error * size + error_of_factor) * std::abs(weight);
    if (next_excess != excess) error = std::ldexp(error, static_cast<int>(excess - next_excess));
    errors += ++error;
    excess = next_excess;
    most_excess = std::max(most_excess, excess);
    if (!std::isfinite(4 * errors)) throw std::logic_error("a series diverges");
    if (term.is_zero() && k >= least_terms && size * std::abs(weight) < 0.499) break;
  }
  const Float value(sum, -bits);
  return around(value.with_precision(std::max(bits, value.precision())),
                ldexp(Float(errors + 2 * error), most_excess + 1 - bits));
}

}  // namespace isoroot::elementary

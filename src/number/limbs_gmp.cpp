#include <gmp.h>

#include <algorithm>

#include "number/limbs.hpp"

namespace isoroot::limbs {
namespace {

static_assert(sizeof(mp_limb_t) == sizeof(Limb) && GMP_NAIL_BITS == 0,
              "GMP's limbs are not Boost's here: configure with -Dgmp=disabled");

mp_ptr address(Target x) { return reinterpret_cast<mp_ptr>(x.data()); }
mp_srcptr address(Source x) { return reinterpret_cast<mp_srcptr>(x.data()); }
mp_size_t length(Source x) { return static_cast<mp_size_t>(x.size()); }

}  // namespace

Limb add(Target sum, Source a, Source b) {
  return mpn_add_n(address(sum), address(a), address(b), length(a));
}

Limb add_multiple(Target sum, Source a, Limb factor) {
  return mpn_addmul_1(address(sum), address(a), length(a), factor);
}

void multiply(Target product, Source a, Source b) {
  mpn_mul(address(product), address(a), length(a), address(b), length(b));
}

void divide(Target quotient, Target remainder, Source a, Source b) {
  mpn_tdiv_qr(address(quotient), address(remainder), 0, address(a), length(a), address(b),
              length(b));
}

void gcd(Target divisor, Source a, Source b) {
  __mpz_struct first, second, result;
  mpz_init(&result);
  mpz_gcd(&result, mpz_roinit_n(&first, address(a), length(a)),
          mpz_roinit_n(&second, address(b), length(b)));
  const auto rest = std::copy_n(mpz_limbs_read(&result), mpz_size(&result), divisor.begin());
  std::fill(rest, divisor.end(), 0);
  mpz_clear(&result);
}

}  // namespace isoroot::limbs

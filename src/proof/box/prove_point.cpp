#include "proof/box/prove_point.hpp"

#include <algorithm>
#include <utility>

#include "proof/box/inflation.hpp"
#include "proof/box/kantorovich.hpp"

namespace isoroot {
namespace {

// Beyond this, the Hessians of the paper's estimates cost more than the tests that they spare.
constexpr std::size_t most_unknowns_for_estimates = 5;

Proof prove_real(const ProofSystem& f, const Point& z, int precision, const Stop& stop) {
  std::vector<Float> x;
  for (const Complex<Float>& c : z) x.push_back(c.re);
  if (f.size() <= most_unknowns_for_estimates) {
    const KantorovichBound bound = init_width(f, x);
    if (bound.radius) {
      // The radius knows nothing of rounding, and may even be 0.
      const Float last_place = ldexp(norm_of(z) + power_of_two(-precision), -precision);
      const Float radius = ldexp(*bound.radius + last_place * (bound.inverse_norm + 1.0), 12);
      Box<Float> box;
      for (const Float& c : x) box.push_back(around(c, radius));
      BoxVerdict verdict = krawczyk_moore(f, box, 3);
      if (verdict.root) return std::move(*verdict.root);
    }
  }
  if (std::optional<ProvedRoot> root = prove_near(f, x, stop)) return std::move(*root);
  return {};
}

Proof prove_nonreal(const ProofSystem& f, const Point& z, int precision, const Stop& /*stop*/) {
  if (std::optional<ProvedPair> pair = ProvedPair::prove(f, z, precision)) return std::move(*pair);
  return {};
}

}  // namespace

Proof prove_point(const ProofSystem& f, Point z, int least_bits, int enough_bits,
                  const Stop& stop) {
  for (int precision = least_bits; precision <= 4 * enough_bits && !stop.requested();
       precision *= 2) {
    const Float error = refine(f.exact(), z, precision, stop);
    // Newton's method does not converge at a singular point, where a test would be wasted.
    if (error > ldexp(norm_of(z) + 1.0, -precision / 3)) {
      if (precision >= enough_bits) return {};
      continue;
    }
    auto* first = prove_real;
    auto* second = prove_nonreal;
    Float imaginary;
    for (const Complex<Float>& c : z) imaginary = std::max(imaginary, abs(c.im));
    const bool plainly_nonreal = imaginary > ldexp(norm_of(z), -precision / 8);
    if (plainly_nonreal || (f.size() <= most_unknowns_for_estimates && is_complex(f, z)))
      std::swap(first, second);
    for (auto* attempt : {first, second}) {
      if (stop.requested()) return {};
      Proof proof = attempt(f, z, precision, stop);
      if (proof.index() != 0) return proof;
      if (plainly_nonreal) break;
    }
  }
  return {};
}

}  // namespace isoroot

#include "homotopy/certify/prove_point.hpp"

#include <algorithm>
#include <utility>

#include "homotopy/certify/kantorovich.hpp"
#include "proof/box/inflation.hpp"

namespace isoroot {
namespace {

// Beyond this, the Hessians of the paper's estimates cost more than the tests that they spare.
constexpr std::size_t most_unknowns_for_estimates = 5;

Float total_width(const Box<Float>& x) {
  Float sum;
  for (const Interval<Float>& side : x) sum += width_of(side);
  return sum;
}

Proof prove_real(const ProofSystem& f, const Point& z, int precision, const Stop& stop) {
  const std::vector<Float> x = real_parts(z);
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

std::pair<Box<Float>, Box<Float>> divide(const Box<Float>& x) {
  const std::size_t j = std::ranges::max_element(x, {}, width_of<Interval<Float>>) - x.begin();
  const Float cut = std::min(x[j].upper(), add(x[j].lower(), width_of(x[j]) * 0.4873, Round::up));
  std::pair halves{x, x};
  halves.first[j] = {x[j].lower(), cut};
  halves.second[j] = {cut, x[j].upper()};
  return halves;
}

BoxVerdict krawczyk_moore(const ProofSystem& f, const Box<Float>& x, int most_steps) {
  // Every root in x is the one found so far, or lies in a pending box.
  std::optional<ProvedRoot> found;
  std::vector<Box<Float>> pending = {x};
  for (int step = 0; !pending.empty(); ++step) {
    if (step == most_steps) return {};
    const Box<Float> box = std::move(pending.back());
    pending.pop_back();
    if (!std::ranges::all_of(f.enclose_values(box), holds_zero<Interval<Float>>)) continue;
    std::vector<Float> middle;
    for (const Interval<Float>& side : box) middle.push_back(middle_of(side));
    const KrawczykOperator<Float> k(f, std::move(middle));
    if (std::optional<ProvedRoot> root = ProvedRoot::prove(k, box)) {
      if (found) return {};
      found = std::move(root);
      continue;
    }
    const Box<Float> image = k.image(box).value_or(box);
    if (!meet(image, box)) continue;
    // The image is let out a little, or it could leave no interior for the next test.
    Box<Float> loose;
    for (std::size_t j = 0; j < box.size(); ++j) {
      const Float margin = ldexp(width_of(box[j]), -5);
      loose.push_back(image[j] + Interval<Float>(-margin, margin));
    }
    Box<Float> rest = intersection(box, loose);
    if (total_width(rest) < total_width(box) * 0.75) {
      pending.push_back(std::move(rest));
    } else {
      auto [low, high] = divide(rest);
      pending.push_back(std::move(low));
      pending.push_back(std::move(high));
    }
  }
  return {found ? BoxVerdict::one_root : BoxVerdict::no_root, std::move(found)};
}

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

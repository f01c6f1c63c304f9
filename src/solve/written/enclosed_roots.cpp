#include "solve/written/enclosed_roots.hpp"

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "proof/count/groebner/root_count.hpp"

namespace isoroot::written {

std::optional<bool> has_room_for_a_curve(std::vector<Polynomial> equations, std::uint64_t roots,
                                         std::uint64_t seed, Budget& budget) {
  constexpr std::uint64_t range = 1U << 30U;
  Random random(seed, range);
  for (Polynomial& p : equations) p = p + Polynomial(Rational(random.below(range)));
  const std::optional<ModularCount> count =
      count_modulo(equations, equations.size(), random_prime(equations, seed), budget);
  if (!count) return std::nullopt;
  return !count->finite || count->degree == 0 || count->degree > roots;
}

std::vector<Point> prove_again(const std::vector<Point>& points, const EnclosedSystem& f,
                               int most_bits, int threads, const Stop& stop, RootSet& roots) {
  constexpr std::size_t points_worth_a_thread = 8;
  std::vector<PathResult> ends(points.size());
  parallel_for(
      points.size() < points_worth_a_thread ? 1 : threads, points.size(), [&](std::size_t k) {
        ends[k].path = k;
        for (int bits = Float::least_precision; bits <= most_bits && !stop.requested(); bits *= 2) {
          // Told that a quarter is enough, it tries just this precision.
          ends[k].proof = prove_point(f.at(bits), points[k], bits, bits / 4, stop);
          if (ends[k].proof.index() != 0) break;
        }
        // A pair that has become one real root leaves the other to be found.
        const bool is_real = std::ranges::all_of(
            points[k], [](const Complex<Float>& z) { return z.im.sign() == 0; });
        if (!is_real && std::holds_alternative<ProvedRoot>(ends[k].proof)) ends[k].proof = {};
      });
  roots.add(0, ends);
  std::vector<Point> lost;
  lost.reserve(points.size());
  for (const PathResult& end : ends) lost.push_back(points[end.path]);
  for (const std::uint64_t k : roots.arrivals(0).together) lost.push_back(points[k]);
  return lost;
}

}  // namespace isoroot::written

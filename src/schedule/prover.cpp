#include "schedule/prover.hpp"

#include <algorithm>
#include <cmath>

namespace isoroot {
namespace {

std::vector<double> doubles_of(const PathResult& end) {
  std::vector<double> parts = end.doubles;
  for (const Float& part : to_parts(end.approach.point)) parts.push_back(part.to_double());
  return parts;
}

// How far the root may be from the end. A proof further away would be of another path's root.
double reach_of(const PathResult& end, const std::vector<double>& parts) {
  double size = 0;
  for (const double part : parts) size = std::max(size, std::abs(part));
  return end.level == 0 ? 1e-6 * (size + 1) : 1e-14 * size;
}

// Above level 0 even a small coordinate is known well, and may be what tells two roots apart.
bool looks_real(const PathResult& end, const std::vector<double>& parts, double reach) {
  for (std::size_t k = 1; k < parts.size(); k += 2) {
    const double noise = end.level == 0 ? reach : 1e-14 * std::abs(parts[k - 1]);
    if (std::abs(parts[k]) > noise) return false;
  }
  return true;
}

void prove_in_doubles(const ProofSystem& f, const RoundedSystem<TwoDoubles>& rounded,
                      const Kernels& kernels, const Stop& stop, std::span<PathResult> ends) {
  std::vector<DiscTrial<TwoDoubles>> trials;
  std::vector<PathResult*> tried;
  for (PathResult& end : ends) {
    if (end.kind != PathResult::Kind::landed) continue;
    if (stop.requested()) return;
    const std::vector<double> parts = doubles_of(end);
    if (const double reach = reach_of(end, parts); looks_real(end, parts, reach)) {
      std::vector<double> x(f.size());
      for (std::size_t j = 0; j < x.size(); ++j) x[j] = parts[2 * j];
      if (std::optional<ProvedRoot> root = prove_near(f, x, reach)) {
        end.proof = std::move(*root);
        continue;
      }
    }
    std::vector<TwoDoubles>& centre = trials.emplace_back().centre;
    centre.reserve(parts.size());
    for (const double part : parts) centre.push_back({part});
    tried.push_back(&end);
  }
  if (!trials.empty()) kernels.prove(rounded, trials);
  for (std::size_t k = 0; k < trials.size(); ++k) {
    if (std::optional<ProvedPair> pair = ProvedPair::from(trials[k]))
      tried[k]->proof = std::move(*pair);
  }
}

}  // namespace

Work work_of_proof(const ProofSystem& f, int precision) {
  // A few Newton steps and an inverse, each of about this many real multiplications.
  constexpr Work steps = 6;
  const Work n = f.size();
  const Program& program = f.exact().program;
  const Work operations = 4 * program.products.size() + 2 * program.summands.size() + 2 * n * n * n;
  return steps * operations * work_of_multiplication(precision);
}

Work prove_ends(const Problem& problem, const Kernels& kernels, const Stop& stop,
                std::span<PathResult> ends) {
  const ProofSystem& f = *problem.proof;
  if (const auto& rounded = f.in_doubles()) prove_in_doubles(f, *rounded, kernels, stop, ends);
  // The written system can be worse conditioned than the tracked one, by its coefficients' length.
  const auto reserve = static_cast<int>(
      problem.forms.size() == 1 ? 0 : std::min<std::int64_t>(4 * problem.forms[0].bits, 1 << 16));
  Work work = 0;
  for (PathResult& end : ends) {
    if (end.kind != PathResult::Kind::landed || end.proof.index() != 0) continue;
    Point z = end.point();
    const int least = std::max({128, Ladder::precision(end.level), z[0].re.precision()});
    end.proof = prove_point(f, std::move(z), least, least + reserve, stop);
    work += work_of_proof(f, least);
  }
  return work;
}

}  // namespace isoroot

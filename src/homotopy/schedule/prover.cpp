#include "homotopy/schedule/prover.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "number/float_lane.hpp"

namespace isoroot {
namespace {

// A landing without a proof, or with one whose box would have to be narrowed.
struct Candidate {
  PathResult* end = nullptr;
  std::vector<TwoDoubles> centre;
  double reach = 0;  // A proof further away would be of another path's root.
  bool looks_real = true;
};

Candidate candidate_of(PathResult& end) {
  Candidate candidate{&end, {}};
  std::vector<TwoDoubles>& parts = candidate.centre;
  parts.reserve(end.doubles.size());
  for (const double part : end.doubles) parts.push_back({part});
  for (const Float& part : to_parts(end.approach.point)) parts.push_back(to_two_doubles(part));
  double size = 0;
  for (const TwoDoubles& part : parts) size = std::max(size, std::abs(part.high));
  candidate.reach = end.level == 0 ? 1e-6 * (size + 1) : 1e-14 * size;
  // Above level 0 even a small coordinate is known well, and may be what tells two roots apart.
  for (std::size_t k = 1; k < parts.size(); k += 2) {
    const double noise = end.level == 0 ? candidate.reach : 1e-14 * std::abs(parts[k - 1].high);
    if (std::abs(parts[k].high) > noise) candidate.looks_real = false;
  }
  return candidate;
}

bool is_within_reach(const Candidate& candidate, const DiscTrial<TwoDoubles>& trial) {
  return std::ranges::equal(candidate.centre, trial.centre, [&](TwoDoubles a, TwoDoubles b) {
    return std::abs(a.high - b.high) <= candidate.reach;
  });
}

// Whether a real root is known to the default ten digits, with a few bits to spare.
bool is_narrow(const DiscTrial<TwoDoubles>& trial) {
  constexpr double widest = 0x1p-38;
  for (std::size_t j = 0; j < trial.error.size(); ++j) {
    const double size = std::abs(trial.centre[2 * j].high);
    const double error = trial.error[j].high;
    if (error > widest * (error < size ? size : 1)) return false;
  }
  return true;
}

// In more unknowns, a real root is narrowed sooner alone and in real numbers than in complex lanes.
constexpr std::uint32_t most_unknowns_to_narrow = 32;

// One way to try a proof. Room above 1 is for a real root.
struct Attempt {
  int precision;
  double room;
};
// Doubles have room to print in. Double-doubles try for so much that 17 digits can be printed.
constexpr Attempt attempts[] = {{53, 0x1p10}, {53, 1}, {106, 0x1p36}, {106, 1}, {106, 0x1p10}};

// Removes the candidates that it settles.
void try_proofs(const RoundedSystem<TwoDoubles>& f, const Kernels& kernels, Attempt attempt,
                std::vector<Candidate>& candidates) {
  const bool real = attempt.room > 1;
  std::vector<DiscTrial<TwoDoubles>> trials;
  std::vector<Candidate*> tried;
  for (Candidate& candidate : candidates) {
    if (real ? !candidate.looks_real : candidate.end->proof.index() != 0) continue;
    trials.emplace_back(candidate.centre, attempt.room);
    for (std::size_t k = 0; k < candidate.centre.size(); ++k) {
      TwoDoubles& part = trials.back().centre[k];
      if (attempt.precision <= 53) part.low = 0;
      if (real && k % 2 == 1) part = {};
    }
    tried.push_back(&candidate);
  }
  if (trials.empty()) return;
  kernels.prove(f, attempt.precision, trials);
  for (std::size_t k = 0; k < trials.size(); ++k) {
    Candidate& candidate = *tried[k];
    if (!is_within_reach(candidate, trials[k])) continue;
    if (std::optional<ProvedRoot> root = ProvedRoot::from(trials[k])) {
      candidate.end->proof = std::move(*root);
      if (f.program.inputs > most_unknowns_to_narrow || is_narrow(trials[k]))
        candidate.end = nullptr;
    } else if (std::optional<ProvedPair> pair = real ? std::nullopt : ProvedPair::from(trials[k])) {
      std::exchange(candidate.end, nullptr)->proof = std::move(*pair);
    }
  }
  std::erase_if(candidates, [](const Candidate& candidate) { return candidate.end == nullptr; });
}

void prove_in_lanes(const RoundedSystem<TwoDoubles>& f, const Kernels& kernels, const Stop& stop,
                    std::span<PathResult> ends) {
  std::vector<Candidate> candidates;
  for (PathResult& end : ends) {
    if (end.kind == PathResult::Kind::landed) candidates.push_back(candidate_of(end));
  }
  for (const Attempt attempt : attempts) {
    if (!stop.requested()) try_proofs(f, kernels, attempt, candidates);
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
  if (const auto& rounded = f.in_doubles()) prove_in_lanes(*rounded, kernels, stop, ends);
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

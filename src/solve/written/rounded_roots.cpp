#include "solve/written/rounded_roots.hpp"

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "homotopy/search/bound_search.hpp"
#include "homotopy/search/budgets.hpp"
#include "homotopy/search/singular.hpp"
#include "proof/count/groebner/root_count.hpp"
#include "proof/reduce/reduce.hpp"
#include "solve/written/stand_ins.hpp"

namespace isoroot::written {
namespace {

// How much more work a bound gets with --prove. The residual count may never be met.
constexpr Work proof_factor = 100;
constexpr std::size_t most_listed_as_open = 20;
constexpr auto multiple_root_doubt = "the enclosures of the constants cannot prove a multiple root";
constexpr auto cancellation_doubt = "the rounded constants may cancel in the reduced equations";

// With the same roots for all values of the constants.
std::vector<Polynomial> fewest_equations(const Recasting& recasting, const Stop& stop) {
  std::vector<Polynomial> equations = recasting.equations();
  if (equations.size() <= recasting.unknowns.size()) return equations;
  Budget budget(Budgets().enclosed_bound.floor, stop);
  return reduce(equations, budget).value_or(equations);
}

// Rounding may have moved a root any distance, and made it real or not, so each one that is not
// proved again is a doubt. Random fractions make a root multiple only if all values do.
void doubt_lost_roots(RecastEvidence& recast, const Problem& problem,
                      const std::vector<Point>& lost, ExactRoots& exact) {
  const auto doubt_multiple = [&](const Point& z, int multiplicity) {
    Unresolved entry = unresolved_near(problem, Unresolved::Kind::singular, z);
    entry.multiplicity = multiplicity;
    leave_open(recast, multiple_root_doubt, std::move(entry));
  };
  for (ExactRoot& root : exact.reals()) doubt_multiple(root.point.centre(), root.multiplicity);
  for (const Point& z : lost) {
    if (problem.square_free_parts.empty()) {
      leave_open(recast, "a root could not be proved for the enclosures of the constants",
                 unresolved_near(problem, Unresolved::Kind::path_failure, z));
    } else {
      doubt_multiple(z, 0);
    }
  }
}

// Whether an identity among the constants may give roots that rounding has lost. Where the
// identities are not known, it asks whether other constant terms give more roots: only then can a
// curve appear where the coefficients change a little.
bool may_hide_roots(const Question& question, const Evidence& e, const Stop& stop) {
  constexpr std::uint64_t range = 1U << 30U;
  const std::uint64_t seed = question.options.seed;
  std::optional<ModularImage> image = with_residues(question.origin->recasting, seed);
  const bool has_identities = image.has_value();
  if (!image) {
    Random random(seed, range);
    image = ModularImage{question.problem.written.equations};
    for (Polynomial& p : image->equations) p = p + Polynomial(Rational(random.below(range)));
    image->prime = random_prime(image->equations, seed);
  }
  Budget budget(Budgets().longest_modular_count.of(e.paths.work), stop);
  const std::size_t n = has_identities ? question.problem.unknowns() : image->equations.size();
  const std::optional<ModularCount> count = count_modulo(image->equations, n, image->prime, budget);
  if (!count) return e.found() == 0;
  return !count->finite || count->degree > e.found() || (!has_identities && count->degree == 0);
}

}  // namespace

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

void leave_open(RecastEvidence& evidence, const std::string& doubt, Unresolved entry) {
  evidence.doubt = doubt;
  if (evidence.open.size() < most_listed_as_open) evidence.open.push_back(std::move(entry));
}

Options options_for(const Recasting& recasting, Options options) {
  if (!recasting.has_enclosed_constants()) return options;
  // No proof for rounded constants is worth more work, and only paths lead to non-real roots.
  options.prove = false;
  if (recasting.unknowns.size() == 1 && options.start == Start::automatic)
    options.start = Start::total_degree;
  return options;
}

EnclosedRoots::EnclosedRoots(const std::vector<Polynomial>& equations, const Question& question)
    : system(equations, question.problem.shifts, question.origin->values.in_order()),
      most_bits(static_cast<int>(
          std::clamp<std::int64_t>(4 * question.problem.forms[0].bits, 512, 1 << 15))) {}

std::unique_ptr<EnclosedRoots> take_back(const Question& question, Findings& found, int threads,
                                         const Stop& stop) {
  const Problem& problem = question.problem;
  const Origin& origin = *question.origin;
  RecastEvidence& recast = found.evidence.recast.emplace();
  recast.has_auxiliaries = origin.recasting.unknowns != origin.recasting.system.variables;
  recast.real_only = !origin.recasting.is_rational;
  recast.rounded = origin.recasting.has_enclosed_constants();
  if (!recast.rounded) return nullptr;
  const std::vector<Polynomial> equations = fewest_equations(origin.recasting, stop);
  const Work allowance = Budgets().enclosed_bound.of(found.evidence.paths.work);
  Budget budget(origin.wants_proof ? proof_factor * allowance : allowance, stop);
  if (problem.shape != Problem::Shape::square || found.regular == nullptr ||
      equations.size() != problem.unknowns()) {
    recast.proof =
        Contradiction::check(equations, problem.unknowns(), origin.values.in_order(), budget);
    if (!recast.proof) {
      recast.doubt =
          problem.shape == Problem::Shape::sliced
              ? cancellation_doubt
              : "the enclosures of the constants cannot show whether the equations agree";
    }
    found.exact.reset();
    found.regular.reset();
    return nullptr;
  }
  auto enclosed = std::make_unique<EnclosedRoots>(equations, question);
  const EnclosedSystem& f = enclosed->system;
  const int most_bits = enclosed->most_bits;
  RootSet proved(f.at(most_bits / 2));
  const std::optional<RootBound> bound =
      find_enclosed_bound(f, most_bits / 2, found.regular->count(), question.options.seed, budget);
  // After exclusion, no pair can be two real roots.
  const bool is_cleared =
      found.evidence.proof && std::holds_alternative<RegionCleared>(*found.evidence.proof);
  std::vector<Point> points;
  for (const ProvedRoot& root : found.regular->reals()) points.push_back(root.centre());
  for (const ProvedPair& pair : found.regular->pairs()) {
    if (bound || !is_cleared) points.push_back(pair.centre());
  }
  const Stop grace = stop.requested() ? Stop(nullptr, seconds_after_stop) : stop;
  const std::vector<Point> lost = prove_again(points, f, most_bits, threads, grace, proved);
  const bool has_all_pairs = 2 * proved.pairs().size() == found.exact->nonreal_count();
  if (bound) recast.proof = BoundMet::check(*bound, proved);
  if (!recast.proof) {
    doubt_lost_roots(recast, problem, lost, *found.exact);
    const bool has_others = !has_all_pairs || !found.evidence.endgame.singular.empty();
    if (has_others && !is_cleared && recast.doubt.empty()) recast.doubt = multiple_root_doubt;
    if (proved.may_have_merged_reals()) recast.doubt = "two roots could not be told apart";
    enclosed->has_lost_roots = !recast.doubt.empty();
    if (!origin.is_faithful) recast.doubt = "a coefficient could not be told from 0";
    // Only the unreduced equations have coefficients that are known to be more than rounding error.
    if (is_cleared && problem.generators != problem.written.equations)
      recast.doubt = cancellation_doubt;
    if (recast.doubt.empty() && !is_cleared && may_hide_roots(question, found.evidence, stop))
      recast.doubt = "an identity among the constants may give further roots";
  }
  recast.real_only = recast.real_only || (!has_all_pairs && !question.options.list_nonreal);
  found.regular = std::make_unique<RootSet>(std::move(proved));
  found.exact = std::make_unique<ExactRoots>(problem, *found.regular);
  return enclosed;
}

}  // namespace isoroot::written

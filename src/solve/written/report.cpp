#include "solve/written/report.hpp"

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "base/words.hpp"
#include "homotopy/search/budgets.hpp"
#include "homotopy/search/singular.hpp"
#include "proof/count/groebner/root_count.hpp"
#include "proof/reduce/reduce.hpp"
#include "solve/listing.hpp"
#include "solve/nonreal_roots.hpp"
#include "solve/one_unknown.hpp"
#include "solve/turn_groups.hpp"
#include "solve/written/enclosed_roots.hpp"
#include "solve/written/stand_ins.hpp"
#include "solve/written/unresolved.hpp"

namespace isoroot::written {
namespace {

// After a stop, the roots get this long to find their way back.
constexpr double seconds_after_stop = 0.3;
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

void leave_open(RecastEvidence& evidence, const std::string& doubt, Unresolved entry) {
  evidence.doubt = doubt;
  if (evidence.open.size() < most_listed_as_open) evidence.open.push_back(std::move(entry));
}

}  // namespace

Options options_for(const Recasting& recasting, Options options) {
  options.positive = false;
  options.region.clear();
  for (const auto& [lower, upper] : region_of(recasting).limits) {
    options.region.push_back({recasting.unknowns[options.region.size()], lower ? lower->str() : "",
                              upper ? upper->str() : ""});
  }
  if (!recasting.has_enclosed_constants()) return options;
  // No proof for rounded constants is worth more work, and only paths lead to non-real roots.
  options.prove = false;
  if (recasting.unknowns.size() == 1 && options.start == Start::automatic)
    options.start = Start::total_degree;
  return options;
}

struct Report::Listing {
  const Problem& problem;
  const std::vector<Polynomial>& equations;
  const WayBack& way;
  Evidence& evidence;
  RecastEvidence& recast;
  Result& result;
  Accuracy scaled;  // For the non-real roots.
};

Report::Report(const Recasting& recasting, const std::vector<Rational>& parameters,
               bool is_faithful, const Options& options, const Stop& stop)
    : recasting_(recasting),
      values_(recasting, parameters),
      is_faithful_(is_faithful),
      options_(options),
      stop_(stop),
      threads_(options.threads == 0 ? usable_cores() : options.threads) {}

RootLister Report::lister() {
  return
      [this](const Problem& problem, const ProvedRoots& roots, Evidence& evidence, Result& result) {
        RecastEvidence& recast = evidence.recast.emplace();
        recast.has_auxiliaries = recasting_.unknowns != recasting_.system.variables;
        recast.real_only = !recasting_.is_rational;
        recast.rounded = recasting_.has_enclosed_constants();
        const std::vector<Polynomial> enclosed =
            recast.rounded ? fewest_equations(recasting_, stop_) : std::vector<Polynomial>();
        const std::vector<Polynomial>& equations =
            recast.rounded ? enclosed : problem.written.equations;
        const ZeroTest test(equations, problem.shifts, values_.in_order(), options_.seed, stop_);
        WayBack way{recasting_, values_, test, accuracy_for(options_), {}, 0, stop_};
        Listing listing{problem, equations, way, evidence, recast, result, way.accuracy};
        listing.scaled.shifts = problem.shifts;
        way.accuracy.shifts.resize(recasting_.system.variables.size());
        if (!problem.forms.empty()) {
          way.coefficient_bits = problem.forms[0].bits;
          for (const std::int64_t shift : problem.shifts)
            way.around_zero.push_back(ldexp(width_around_zero(problem), shift));
        }
        const bool finished =
            recast.rounded ? list_rounded(listing, roots) : list_exact(listing, roots);
        if (!recasting_.is_rational) result.nonreal_count = 0;
        for (NonrealRoot& root : result.nonreal_roots) {
          root.real.resize(recasting_.system.variables.size());
          root.imaginary.resize(root.real.size());
        }
        return finished && !(options_.list_nonreal && stop_.requested());
      };
}

bool Report::list_exact(Listing& listing, const ProvedRoots& roots) const {
  const Problem& problem = listing.problem;
  if (IsolatedRoots* const found = roots.isolated) {
    const std::vector<RealSolution> solutions = solutions_of(problem, *found, stop_);
    if (!found->only_within)
      listing.result.nonreal_count = problem.forms[0].equations[0].degree() - found->roots.size();
    return list_real(listing, solutions) && !found->only_within &&
           solutions.size() == found->roots.size();
  }
  if (roots.regular == nullptr) return true;
  std::vector<RealSolution> solutions;
  const Multiplicities multiplicities(problem);
  for (ProvedRoot& root : roots.regular->reals()) {
    RealSolution& solution = solutions.emplace_back(solution_of(root, problem, stop_));
    solution.multiplicity = multiplicities.within(solution.alone[0]);
  }
  for (ExactRoot& root : roots.exact->reals()) {
    keep_apart(root, roots.regular->reals());
    solutions.push_back(solution_of(root, problem, stop_));
  }
  listing.result.nonreal_count = roots.exact->nonreal_count();
  if (options_.list_nonreal) {
    listing.result.nonreal_roots =
        nonreal_roots(*problem.proof, *roots.regular, roots.exact, listing.scaled, threads_, stop_);
  }
  return list_real(listing, solutions);
}

bool Report::list_rounded(Listing& listing, const ProvedRoots& roots) {
  const Problem& problem = listing.problem;
  RecastEvidence& recast = listing.recast;
  const Work allowance = Budgets().enclosed_bound.of(listing.evidence.paths.work);
  Budget budget(options_.prove ? proof_factor * allowance : allowance, stop_);
  if (problem.shape != Problem::Shape::square || roots.regular == nullptr ||
      listing.equations.size() != problem.unknowns()) {
    recast.proof =
        Contradiction::check(listing.equations, problem.unknowns(), values_.in_order(), budget);
    if (!recast.proof) {
      recast.doubt =
          problem.shape == Problem::Shape::sliced
              ? cancellation_doubt
              : "the enclosures of the constants cannot show whether the equations agree";
    }
    return true;
  }
  const auto most_bits =
      static_cast<int>(std::clamp<std::int64_t>(4 * problem.forms[0].bits, 512, 1 << 15));
  const EnclosedSystem f(listing.equations, problem.shifts, values_.in_order());
  RootSet proved(f.at(most_bits / 2));
  const std::optional<RootBound> bound =
      bound_of(roots.regular->count(), f, most_bits / 2, options_.seed, budget);
  // After exclusion, no pair can be two real roots.
  const bool is_cleared =
      listing.evidence.proof && std::holds_alternative<RegionCleared>(*listing.evidence.proof);
  std::vector<Point> points;
  for (const ProvedRoot& root : roots.regular->reals()) points.push_back(root.centre());
  for (const ProvedPair& pair : roots.regular->pairs()) {
    if (bound || !is_cleared) points.push_back(pair.centre());
  }
  const Stop stop = stop_.requested() ? Stop(nullptr, seconds_after_stop) : stop_;
  const std::vector<Point> lost = prove_again(points, f, most_bits, threads_, stop, proved);
  const bool has_all_pairs = 2 * proved.pairs().size() == roots.exact->nonreal_count();
  if (bound) recast.proof = BoundMet::check(*bound, proved);
  if (!recast.proof) {
    doubt_lost_roots(listing, lost, *roots.exact);
    const bool has_others = !has_all_pairs || !listing.evidence.endgame.singular.empty();
    if (has_others && !is_cleared && recast.doubt.empty()) recast.doubt = multiple_root_doubt;
    if (proved.may_have_merged_reals()) recast.doubt = "two roots could not be told apart";
    has_lost_roots_ = !recast.doubt.empty();
    if (!is_faithful_) recast.doubt = "a coefficient could not be told from 0";
    // Only the unreduced equations have coefficients that are known to be more than rounding error.
    if (is_cleared && problem.generators != problem.written.equations)
      recast.doubt = cancellation_doubt;
    if (recast.doubt.empty() && !is_cleared && may_hide_roots(listing))
      recast.doubt = "an identity among the constants may give further roots";
  }
  recast.real_only = recast.real_only || (!has_all_pairs && !options_.list_nonreal);
  listing.result.nonreal_count = 2 * proved.pairs().size();
  if (options_.list_nonreal) {
    // Four bits for each digit, and as many again for a root that is ill-conditioned.
    const std::int64_t bits = std::max<std::int64_t>(
        4 * options_.digits, -listing.scaled.tolerance.value_or(1.0).magnitude());
    listing.result.nonreal_roots = nonreal_roots(f.at(most_bits + static_cast<int>(2 * bits)),
                                                 proved, nullptr, listing.scaled, threads_, stop_);
  }
  std::vector<RealSolution> solutions;
  for (ProvedRoot& root : proved.reals())
    solutions.push_back(solution_of(root, f, problem.shifts, stop_));
  return list_real(listing, solutions) && !stop_.requested();
}

// Rounding may have moved a root any distance, and made it real or not, so each one that is not
// proved again is a doubt. Random fractions make a root multiple only if all values do.
void Report::doubt_lost_roots(Listing& listing, const std::vector<Point>& lost, ExactRoots& exact) {
  const Problem& problem = listing.problem;
  const auto doubt_multiple = [&](const Point& z, int multiplicity) {
    Unresolved entry = unresolved_near(problem, Unresolved::Kind::singular, z);
    entry.multiplicity = multiplicity;
    leave_open(listing.recast, multiple_root_doubt, std::move(entry));
  };
  for (ExactRoot& root : exact.reals()) doubt_multiple(root.point.centre(), root.multiplicity);
  for (const Point& z : lost) {
    if (problem.layers.empty()) {
      leave_open(listing.recast, "a root could not be proved for the enclosures of the constants",
                 unresolved_near(problem, Unresolved::Kind::path_failure, z));
    } else {
      doubt_multiple(z, 0);
    }
  }
}

bool Report::may_hide_roots(const Listing& listing) const {
  const Evidence& e = listing.evidence;
  Budget budget(Budgets().longest_modular_count.of(e.paths.work), stop_);
  const std::optional<ModularImage> image = with_residues(recasting_, options_.seed);
  if (!image) {
    return has_room_for_a_curve(listing.problem.written.equations, e.found(), options_.seed, budget)
        .value_or(e.found() == 0);
  }
  const std::optional<ModularCount> count =
      count_modulo(image->equations, recasting_.unknowns.size(), image->prime, budget);
  return count ? !count->finite || count->degree > e.found() : e.found() == 0;
}

bool Report::list_real(Listing& listing, const std::vector<RealSolution>& solutions) const {
  constexpr std::size_t roots_worth_a_thread = 16;
  std::vector<Image> images(solutions.size(), {Image::Kind::no_root, {}, false});
  const Stop grace(nullptr, seconds_after_stop);
  const bool quick = options_.digits <= 15 && solutions.size() < roots_worth_a_thread;
  parallel_for(quick ? 1 : threads_, solutions.size(), [&](std::size_t k) {
    if (!stop_.requested() || !grace.requested()) images[k] = listing.way.image_of(solutions[k]);
  });
  std::vector<Image::Copy*> copies;
  std::vector<const Box<Float>*> places;
  bool finished = true;
  for (std::size_t k = 0; k < images.size(); ++k) {
    Image& image = images[k];
    if (observer) observer(solutions[k], image);
    finished = finished && image.is_finished;
    if (image.kind == Image::Kind::undecided) {
      Point z;
      for (const Interval<Float>& side : solutions[k].enclosure(0))
        z.push_back({ldexp(middle_of(side), -listing.problem.shifts[z.size()]), {}});
      leave_open(listing.recast, image.doubt,
                 unresolved_near(listing.problem, Unresolved::Kind::path_failure, z));
      finished = finished && !stop_.requested();
    }
    if (image.kind == Image::Kind::of_cbrt) listing.recast.cbrt_gives_more = true;
    if (image.kind == Image::Kind::root && image.is_finished && image.copies.empty())
      ++listing.result.outside_region;
    for (Image::Copy& copy : image.copies) {
      copies.push_back(&copy);
      places.push_back(&copy.place);
    }
  }
  for (const std::size_t k : sorted_order(places))
    listing.result.real_roots.push_back(std::move(copies[k]->root));
  return finished;
}

Result Report::finish(Result result) const {
  result.variables = recasting_.system.variables;
  for (const Recasting::Angle& angle : recasting_.angles) {
    if (angle.range.text.empty()) continue;
    result.turns.push_back(
        {result.variables[angle.unknown], angle.range.text, angle.unit.turn().text()});
  }
  for (const auto& [names, turn] : grouped(result.turns)) {
    result.evidence +=
        "; " + joined(names) + (names.size() == 1 ? " is" : " are") + " sought in " + turn->range;
  }
  if (!result.unresolved.empty())
    result.unresolved =
        in_written_unknowns(recasting_, std::move(result.unresolved), options_.digits);
  return result;
}

}  // namespace isoroot::written

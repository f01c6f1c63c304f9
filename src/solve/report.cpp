#include "solve/report.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/parallel.hpp"
#include "solve/listing.hpp"
#include "solve/nonreal_roots.hpp"
#include "solve/ranges.hpp"

namespace isoroot {
namespace {

Representation representation_of(const ExactRoot& root, const std::vector<std::int64_t>& shifts) {
  const auto texts = [](const PointSet::Coefficients& p) {
    std::vector<std::string> all;
    for (const Integer& c : p) all.push_back(c.str());
    return all;
  };
  const PointSet& set = root.point.set();
  Representation result{texts(set.polynomial), texts(set.denominator), {}, 0, {}};
  std::ranges::transform(set.numerators, std::back_inserter(result.numerators), texts);
  if (root.by_local_ring) {
    result.order = static_cast<int>(set.order);
    result.scale = shifts;
  }
  return result;
}

Decision place_in(const Region& region, const Problem& problem, const RealSolution& root,
                  const ZeroTest& test, const Stop& stop) {
  Box<Float> box = root.enclosure(0);
  int precision = 0;
  return decide(
      region.conditions(), problem.forms[0].bits, stop,
      {[&](const Polynomial& p) { return enclose(p, box, working_bits(precision)); },
       [&](const std::vector<Polynomial>& p) { return test.vanishing(p, root, box, precision); },
       [&] {
         box = root.enclosure(precision = finer(precision));
         return precision;
       }});
}

}  // namespace

Report::Report(const std::vector<std::string>& variables, const Options& options)
    : options_(options),
      region_(region_for(variables, options)),
      accuracy_(accuracy_for(options)) {}

struct Report::Listing {
  std::optional<RealRoot> root;  // Empty outside the region.
  bool narrow = true;
};

Report::Listing Report::listing(const Problem& problem, ProvedRoot& root, const ZeroTest& test,
                                const Stop& stop) const {
  Decision place = region_.place_of(root.inner(), problem.shifts);
  if (place == Decision::undecided)
    place = place_in(region_, problem, solution_of(root, problem, stop), test, stop);
  if (place == Decision::outside) return {};
  const bool narrow = narrowing(*problem.proof, root, accuracy_, stop);
  if (place == Decision::undecided) place = region_.place_of(root.inner(), problem.shifts);
  if (place == Decision::outside) return {{}, narrow};
  RealRoot entry;
  for (const DecimalSide& side : printed_box(root, narrow ? accuracy_ : hasty(problem.shifts)))
    entry.box.push_back(side_text(side));
  entry.multiplicity = multiplicities_.within(unscaled({root.outer()[0]}, problem.shifts)[0]);
  entry.on_border = place == Decision::undecided;
  return {std::move(entry), narrow};
}

// The printed box is within reach / 128 of the root. So it holds no other, and it meets no other
// such box.
Report::Listing Report::listing(const Problem& problem, ExactRoot& root, const ZeroTest& test,
                                const Stop& stop) const {
  const Box<Float>& box = root.point.box();
  const auto is_narrow = [&] {
    for (std::size_t j = 0; j < box.size(); ++j) {
      const Float width = width_of(box[j]);
      if (ldexp(width, 3) > accuracy_.allowed(box[j], j)) return false;
      if (holds_zero(box[j]) && width > accuracy_.around_zero) return false;
    }
    return true;
  };
  Decision place = region_.place_of(box, problem.shifts);
  if (place == Decision::undecided)
    place = place_in(region_, problem, solution_of(root, problem, stop), test, stop);
  if (place == Decision::outside) return {};
  Budget budget(unlimited_work, stop);
  while (!is_narrow() && root.point.narrow(budget)) continue;
  if (place == Decision::undecided) place = region_.place_of(box, problem.shifts);
  const bool narrow = is_narrow();
  if (place == Decision::outside) return {{}, narrow};
  RealRoot entry;
  for (std::size_t j = 0; j < box.size(); ++j) {
    entry.box.push_back(side_text(round_outward(box[j], ldexp(root.reach, -8),
                                                narrow ? accuracy_ : hasty(problem.shifts), j)));
  }
  entry.multiplicity = root.multiplicity;
  entry.on_border = place == Decision::undecided;
  const Interval<Float>& t = root.point.parameter();
  entry.certificate = {0, t.lower().to_rational().str(), t.upper().to_rational().str()};
  return {std::move(entry), narrow};
}

bool Report::list_roots(const Problem& problem, RootSet& roots, ExactRoots& exact, int threads,
                        const Stop& stop, Result& result) {
  constexpr std::size_t roots_worth_a_thread = 32;
  accuracy_.shifts = problem.shifts;
  multiplicities_ = Multiplicities(problem);
  accuracy_.around_zero = width_around_zero(problem);

  const std::span<ProvedRoot> regular = roots.reals();
  for (ExactRoot& root : exact.reals()) keep_apart(root, regular);
  const ZeroTest test(problem.written.equations, problem.shifts, {}, options_.seed, stop);
  std::vector<Listing> listed(regular.size() + exact.reals().size());
  const bool quick = options_.digits <= 15 && listed.size() < roots_worth_a_thread;
  parallel_for(quick ? 1 : threads, listed.size(), [&](std::size_t k) {
    listed[k] = k < regular.size()
                    ? listing(problem, regular[k], test, stop)
                    : listing(problem, exact.reals()[k - regular.size()], test, stop);
  });
  std::vector<const Box<Float>*> boxes;
  boxes.reserve(listed.size());
  for (const ProvedRoot& root : regular) boxes.push_back(&root.inner());
  for (const ExactRoot& root : exact.reals()) boxes.push_back(&root.point.box());
  std::map<const PointSet*, std::size_t> numbers;
  for (const std::size_t k : sorted_order(boxes)) {
    if (!listed[k].root) continue;
    RealRoot& entry = result.real_roots.emplace_back(std::move(*listed[k].root));
    if (!entry.certificate) continue;
    const ExactRoot& root = exact.reals()[k - regular.size()];
    const auto [number, is_new] = numbers.try_emplace(&root.point.set(), numbers.size());
    if (is_new) result.representations.push_back(representation_of(root, problem.shifts));
    entry.certificate->representation = number->second;
  }
  result.outside_region = listed.size() - result.real_roots.size();
  result.nonreal_count = exact.nonreal_count();
  if (options_.list_nonreal)
    result.nonreal_roots = nonreal_roots(*problem.proof, roots, &exact, accuracy_, threads, stop);
  return std::ranges::all_of(listed, &Listing::narrow) &&
         !(options_.list_nonreal && stop.requested());
}

}  // namespace isoroot

#include "solve/report.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "base/parallel.hpp"
#include "isoroot/system.hpp"
#include "read/read.hpp"
#include "solve/nonreal_points.hpp"

namespace isoroot {
namespace {

constexpr int most_digits = 10'000;
// To list a non-real root takes about as long as to find it, so a stop must cut the list short.
constexpr double seconds_for_nonreal_after_stop = 0.1;

Side side_text(const DecimalSide& side) { return {side.lower.to_string(), side.upper.to_string()}; }

// For the boxes of a run that was stopped.
Accuracy hasty(const Problem& problem) { return {problem.shifts, 1.0, std::nullopt}; }

// Lowers the reach until the root's printed box misses those of the regular roots. It is in none of
// their outer boxes, so this ends.
void keep_apart(ExactRoot& root, const std::vector<ProvedRoot>& regular) {
  Budget budget;
  const auto is_near = [&](const ProvedRoot& other) {
    const auto meets = [&](const Interval<Float>& a, const Interval<Float>& b) {
      return subtract(a.lower(), b.upper(), Round::down) <= ldexp(root.reach, -7) &&
             subtract(b.lower(), a.upper(), Round::down) <= ldexp(root.reach, -7);
    };
    return std::ranges::equal(root.point.box(), other.outer(), meets);
  };
  while (std::ranges::any_of(regular, is_near)) {
    root.reach = ldexp(root.reach, -16);
    if (!root.fit(budget)) throw std::runtime_error("two roots could not be told apart");
  }
}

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

bool disc_lies_within(const ProvedPair& a, const ProvedPair& b) {
  const Point centre_a = a.centre();
  const Point centre_b = b.centre();
  for (std::size_t j = 0; j < a.size(); ++j) {
    if ((size_of(centre_a[j] - centre_b[j]) + a.radius(j)) * 1.001 > b.radius(j)) return false;
  }
  return true;
}

// The pair, and its conjugate. A smaller polydisc within the first holds the same root. Unknowns
// beyond those of the accuracy are left out.
std::array<NonrealRoot, 2> nonreal_boxes(const ProofSystem& f, ProvedPair pair,
                                         const Accuracy& accuracy, const Stop& stop) {
  const std::size_t n = accuracy.shifts.size();
  const auto is_narrow = [&] {
    for (std::size_t k = 0; k < 2 * n; ++k) {
      if (pair.radius(k / 2) * 16.0 > accuracy.allowed(pair.side(k / 2, k % 2), k / 2))
        return false;
    }
    return true;
  };
  Point z = pair.centre();
  for (int precision = 2 * z[0].re.precision();
       !is_narrow() && precision <= 1 << 18 && !stop.requested(); precision *= 2) {
    refine(f.exact(), z, precision, stop);
    std::optional<ProvedPair> finer = ProvedPair::prove(f, z, precision);
    if (finer && disc_lies_within(*finer, pair)) pair = std::move(*finer);
  }
  std::array<NonrealRoot, 2> roots;
  for (std::size_t j = 0; j < n; ++j) {
    const Interval<Float> imaginary = pair.side(j, 1);
    const Float margin = ldexp(pair.radius(j), -1);
    roots[0].real.push_back(side_text(round_outward(pair.side(j, 0), margin, accuracy, j)));
    roots[0].imaginary.push_back(side_text(round_outward(imaginary, margin, accuracy, j)));
    roots[1].imaginary.push_back(side_text(round_outward(-imaginary, margin, accuracy, j)));
  }
  roots[1].real = roots[0].real;
  return roots;
}

// By the first coordinate, then the next; sides that meet count as equal, so that the order does
// not hang on rounding errors.
void sort_places(std::span<std::size_t> places, std::span<const Box<Float>* const> boxes,
                 std::size_t j) {
  if (places.size() < 2 || j == boxes[places[0]]->size()) return;
  const auto side = [&](std::size_t k) -> const Interval<Float>& { return (*boxes[k])[j]; };
  std::ranges::stable_sort(places,
                           [&](auto a, auto b) { return side(a).lower() < side(b).lower(); });
  for (std::size_t first = 0, end = 0; first < places.size(); first = end) {
    const Float* reach = &side(places[first]).upper();
    for (; end < places.size() && side(places[end]).lower() <= *reach; ++end) {
      reach = &std::max(*reach, side(places[end]).upper());
    }
    sort_places(places.subspan(first, end - first), boxes, j + 1);
  }
}

std::vector<std::size_t> sorted_order(const std::vector<const Box<Float>*>& boxes) {
  std::vector<std::size_t> order(boxes.size());
  std::iota(order.begin(), order.end(), 0);
  sort_places(order, boxes, 0);
  return order;
}

}  // namespace

Report::Report(const std::vector<std::string>& variables, const Options& options)
    : options_(options), region_(variables, options) {
  if (options.digits < 1 || options.digits > most_digits) {
    throw InputError("cannot give " + std::to_string(options.digits) + " digits",
                     "ask for 1 to " + std::to_string(most_digits));
  }
  accuracy_.relative = Float::from(ratio(1, power_of_ten(options.digits)), Float::least_precision);
  if (options.tolerance.empty()) return;
  const Rational tolerance = read_number(options.tolerance);
  if (tolerance * power_of_ten(most_digits) < 1) {
    throw InputError("cannot meet the tolerance " + options.tolerance,
                     "give a positive one of at least 1e-" + std::to_string(most_digits));
  }
  accuracy_.tolerance = Float::from(tolerance, Float::least_precision);
}

struct Report::Listing {
  std::optional<RealRoot> root;  // Empty outside the region.
  bool narrow = true;
};

Report::Listing Report::listing(const Problem& problem, ProvedRoot& root, const Stop& stop) const {
  Region::Place place = region_.place_of(problem, root, stop);
  if (place == Region::Place::outside) return {};
  const bool narrow = narrowing(*problem.proof, root, accuracy_, stop);
  if (place == Region::Place::undecided) place = region_.place_of(problem, root.inner());
  if (place == Region::Place::outside) return {{}, narrow};
  RealRoot entry;
  for (const DecimalSide& side : printed_box(root, narrow ? accuracy_ : hasty(problem)))
    entry.box.push_back(side_text(side));
  const Interval<Float>& side = root.outer()[0];
  entry.multiplicity = multiplicities_.within(
      {ldexp(side.lower(), problem.shifts[0]), ldexp(side.upper(), problem.shifts[0])});
  entry.on_border = place == Region::Place::undecided;
  return {std::move(entry), narrow};
}

// The printed box is within reach / 128 of the root. So it holds no other, and it meets no other
// such box.
Report::Listing Report::listing(const Problem& problem, ExactRoot& root, const Stop& stop) const {
  const Box<Float>& box = root.point.box();
  const auto is_narrow = [&] {
    for (std::size_t j = 0; j < box.size(); ++j) {
      const Float width = width_of(box[j]);
      if (ldexp(width, 3) > accuracy_.allowed(box[j], j)) return false;
      if (holds_zero(box[j]) && width > accuracy_.around_zero) return false;
    }
    return true;
  };
  Region::Place place = region_.place_of(problem, root.point, stop);
  if (place == Region::Place::outside) return {};
  Budget budget(unlimited_work, stop);
  while (!is_narrow() && root.point.narrow(budget)) continue;
  if (place == Region::Place::undecided) place = region_.place_of(problem, box);
  const bool narrow = is_narrow();
  if (place == Region::Place::outside) return {{}, narrow};
  RealRoot entry;
  for (std::size_t j = 0; j < box.size(); ++j) {
    entry.box.push_back(side_text(
        round_outward(box[j], ldexp(root.reach, -8), narrow ? accuracy_ : hasty(problem), j)));
  }
  entry.multiplicity = root.multiplicity;
  entry.on_border = place == Region::Place::undecided;
  const Interval<Float>& t = root.point.parameter();
  entry.certificate = {0, t.lower().to_rational().str(), t.upper().to_rational().str()};
  return {std::move(entry), narrow};
}

bool Report::list_roots(const Problem& problem, RootSet& roots, ExactRoots& exact, int threads,
                        const Stop& stop, Result& result) {
  constexpr std::size_t roots_worth_a_thread = 32;
  accuracy_.shifts = problem.shifts;
  multiplicities_ = Multiplicities(problem);
  // Long coefficients can make a coordinate about as small as they are long.
  if (problem.forms[0].bits > 24)
    accuracy_.around_zero = power_of_two(-2 * problem.forms[0].bits - 32);

  std::vector<ProvedRoot>& regular = roots.reals();
  for (ExactRoot& root : exact.reals()) keep_apart(root, regular);
  std::vector<Listing> listed(regular.size() + exact.reals().size());
  const bool quick = options_.digits <= 15 && listed.size() < roots_worth_a_thread;
  parallel_for(quick ? 1 : threads, listed.size(), [&](std::size_t k) {
    listed[k] = k < regular.size() ? listing(problem, regular[k], stop)
                                   : listing(problem, exact.reals()[k - regular.size()], stop);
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
  result.nonreal_count = exact.replaces_pairs() ? 0 : 2 * roots.pairs().size();
  for (const ExactRoots::Nonreal* set : exact.nonreal()) result.nonreal_count += set->count;
  if (options_.list_nonreal) list_nonreal(problem, roots, exact, threads, stop, result);
  return std::ranges::all_of(listed, &Listing::narrow) &&
         !(options_.list_nonreal && stop.requested());
}

void Report::list_nonreal(const Problem& problem, const RootSet& roots, const ExactRoots& exact,
                          int threads, const Stop& stop, Result& result) const {
  const std::size_t n = problem.unknowns();
  std::vector<std::array<NonrealRoot, 2>> conjugates;
  std::vector<Box<Float>> boxes;
  const Stop grace(nullptr, seconds_for_nonreal_after_stop);
  const auto list = [&](const ProofSystem& f, const std::vector<ProvedPair>& pairs) {
    const std::size_t first = boxes.size();
    conjugates.resize(first + pairs.size());
    boxes.resize(first + pairs.size());
    parallel_for(threads, pairs.size(), [&](std::size_t k) {
      if (stop.requested() && grace.requested()) return;
      auto& both = conjugates[first + k];
      both = nonreal_boxes(f, pairs[k], stop.requested() ? hasty(problem) : accuracy_, stop);
      for (std::size_t j = 0; j < n; ++j) boxes[first + k].push_back(pairs[k].side(j, 0));
      std::size_t j = 0;
      while (j + 1 < n && holds_zero(pairs[k].side(j, 1))) ++j;
      if (pairs[k].side(j, 1).upper() < 0.0) std::swap(both[0], both[1]);
    });
  };
  if (!exact.replaces_pairs()) list(*problem.proof, roots.pairs());
  for (const ExactRoots::Nonreal* set : exact.nonreal()) {
    const ProofSystem f(defining_system(set->points, problem.shifts));
    list(f, conjugate_pairs(f, set->points, problem.shifts, set->count, stop));
  }
  std::erase_if(conjugates, [](const auto& pair) { return pair[0].real.empty(); });
  std::vector<const Box<Float>*> listed;
  for (const Box<Float>& box : boxes) {
    if (!box.empty()) listed.push_back(&box);
  }
  for (const std::size_t k : sorted_order(listed)) {
    for (NonrealRoot& root : conjugates[k]) result.nonreal_roots.push_back(std::move(root));
  }
}

}  // namespace isoroot

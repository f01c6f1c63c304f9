#include "solve/report.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>
#include <utility>

#include "base/parallel.hpp"
#include "isoroot/system.hpp"
#include "read/read.hpp"

namespace isoroot {
namespace {

constexpr int most_digits = 10'000;
// To list a non-real root takes about as long as to find it, so a stop must cut the list short.
constexpr double seconds_for_nonreal_after_stop = 0.1;

Side side_text(const DecimalSide& side) { return {side.lower.to_string(), side.upper.to_string()}; }

// The sign of a polynomial in one unknown with integer coefficients, exactly.
int sign_at(const Polynomial& p, const Float& x) {
  const Rational point = x.to_rational();
  const Integer above = top(point);
  const Integer below = bottom(point);
  Integer sum;
  Integer scale = 1;
  std::uint32_t previous = p.degree();
  for (const Term& term : p.terms()) {
    const std::uint32_t gap =
        std::exchange(previous, degree(term.monomial)) - degree(term.monomial);
    scale *= pow(below, gap);
    sum = sum * pow(above, gap) + top(term.coefficient) * scale;
  }
  return sum.sign() * (previous == 0       ? 1
                       : previous % 2 == 0 ? std::abs(above.sign())
                                           : above.sign());
}

// Each layer's roots are simple and are among the first's, of which the outer box holds one, in
// its interior. So a layer has that root exactly if it changes sign across the box.
int multiplicity_of(const Problem& problem, const ProvedRoot& root) {
  const Interval<Float>& side = root.outer()[0];
  const auto has_root = [&](const Polynomial& layer) {
    return sign_at(layer, ldexp(side.lower(), problem.shifts[0])) !=
           sign_at(layer, ldexp(side.upper(), problem.shifts[0]));
  };
  if (problem.layers.empty()) return 1;
  return static_cast<int>(std::ranges::partition_point(problem.layers, has_root) -
                          problem.layers.begin());
}

bool disc_lies_within(const ProvedPair& a, const ProvedPair& b) {
  const Point centre_a = a.centre();
  const Point centre_b = b.centre();
  for (std::size_t j = 0; j < a.size(); ++j) {
    if ((size_of(centre_a[j] - centre_b[j]) + a.radius(j)) * 1.001 > b.radius(j)) return false;
  }
  return true;
}

// The pair, and its conjugate. A smaller polydisc within the first holds the same root.
std::array<NonrealRoot, 2> nonreal_boxes(const ProofSystem& f, ProvedPair pair,
                                         const Accuracy& accuracy, const Stop& stop) {
  const auto is_narrow = [&] {
    for (std::size_t k = 0; k < 2 * pair.size(); ++k) {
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
  for (std::size_t j = 0; j < pair.size(); ++j) {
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
void sort_boxes(std::span<const Box<Float>*> boxes, std::size_t j) {
  if (boxes.size() < 2 || j == boxes[0]->size()) return;
  std::ranges::stable_sort(
      boxes, [j](const auto* a, const auto* b) { return (*a)[j].lower() < (*b)[j].lower(); });
  for (std::size_t first = 0, end = 0; first < boxes.size(); first = end) {
    const Float* reach = &(*boxes[first])[j].upper();
    for (; end < boxes.size() && (*boxes[end])[j].lower() <= *reach; ++end) {
      reach = &std::max(*reach, (*boxes[end])[j].upper());
    }
    sort_boxes(boxes.subspan(first, end - first), j + 1);
  }
}

std::vector<std::size_t> sorted_order(const std::vector<Box<Float>>& boxes) {
  std::vector<const Box<Float>*> pointers;
  pointers.reserve(boxes.size());
  for (const Box<Float>& box : boxes) pointers.push_back(&box);
  sort_boxes(pointers, 0);
  std::vector<std::size_t> order;
  order.reserve(boxes.size());
  for (const Box<Float>* box : pointers) order.push_back(box - boxes.data());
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

bool Report::list_roots(const Problem& problem, RootSet& roots, int threads, const Stop& stop,
                        Result& result) {
  constexpr std::size_t roots_worth_a_thread = 32;
  const ProofSystem& f = *problem.proof;
  accuracy_.shifts = problem.shifts;
  // Long coefficients can make a coordinate about as small as they are long.
  if (problem.forms[0].bits > 24)
    accuracy_.around_zero = power_of_two(-2 * problem.forms[0].bits - 32);

  const Accuracy hasty{problem.shifts, 1.0, std::nullopt};  // After a stop.
  std::vector<ProvedRoot>& reals = roots.reals();
  std::vector<std::optional<RealRoot>> listed(reals.size());
  std::vector<Box<Float>> boxes(reals.size());
  std::atomic<bool> narrow = true;
  const bool quick = options_.digits <= 15 && reals.size() < roots_worth_a_thread;
  parallel_for(quick ? 1 : threads, reals.size(), [&](std::size_t k) {
    ProvedRoot& root = reals[k];
    Region::Place place = region_.place_of(problem, root, stop);
    const bool finished = place == Region::Place::outside || narrowing(f, root, accuracy_, stop);
    if (!finished) narrow = false;
    if (place == Region::Place::undecided) place = region_.place_of(problem, root.inner());
    boxes[k] = root.inner();
    if (place == Region::Place::outside) return;
    RealRoot& entry = listed[k].emplace();
    for (const DecimalSide& side : printed_box(root, finished ? accuracy_ : hasty))
      entry.box.push_back(side_text(side));
    entry.multiplicity = multiplicity_of(problem, root);
    entry.on_border = place == Region::Place::undecided;
  });
  for (const std::size_t k : sorted_order(boxes)) {
    if (listed[k]) result.real_roots.push_back(std::move(*listed[k]));
  }
  result.outside_region = reals.size() - result.real_roots.size();
  result.nonreal_count = 2 * roots.pairs().size();
  if (!options_.list_nonreal) return narrow;

  const std::vector<ProvedPair>& pairs = roots.pairs();
  std::vector<std::array<NonrealRoot, 2>> conjugates(pairs.size());
  boxes.assign(pairs.size(), {});
  const Stop grace(nullptr, seconds_for_nonreal_after_stop);
  parallel_for(threads, pairs.size(), [&](std::size_t k) {
    if (stop.requested() && grace.requested()) return;
    conjugates[k] = nonreal_boxes(f, pairs[k], stop.requested() ? hasty : accuracy_, stop);
    for (std::size_t j = 0; j < f.size(); ++j) boxes[k].push_back(pairs[k].side(j, 0));
    std::size_t j = 0;
    while (j + 1 < f.size() && holds_zero(pairs[k].side(j, 1))) ++j;
    if (pairs[k].side(j, 1).upper() < 0.0) std::swap(conjugates[k][0], conjugates[k][1]);
  });
  std::erase_if(conjugates, [](const auto& pair) { return pair[0].real.empty(); });
  std::erase_if(boxes, [](const Box<Float>& box) { return box.empty(); });
  for (const std::size_t k : sorted_order(boxes)) {
    for (NonrealRoot& root : conjugates[k]) result.nonreal_roots.push_back(std::move(root));
  }
  return narrow && !stop.requested();
}

}  // namespace isoroot

#include "solve/graph/graph_certify.hpp"

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "base/words.hpp"
#include "boxes/uniqueness.hpp"
#include "homotopy/search/verdict.hpp"
#include "proof/box/inflation.hpp"
#include "solve/answer.hpp"
#include "solve/graph/graph_answer.hpp"
#include "solve/graph/graph_listing.hpp"
#include "solve/graph/searched_model.hpp"

namespace isoroot {
namespace {

using GivenZero = Zeros::value_type;

constexpr int most_steps_from_a_zero = 30;
constexpr std::int64_t least_zero_bits = 128, most_zero_bits = 1 << 12;

bool is_nearly_real(const GivenZero& zero) {
  constexpr int parts_in_one = 1000;
  return std::ranges::all_of(zero, [](const std::array<Rational, 2>& z) {
    return abs(z[1]) * parts_in_one <= 1 + abs(z[0]);
  });
}

// Until a step is within the rounding of a number of that many bits.
template <class T>
std::vector<T> after_newton(const GraphSystem& f, std::vector<T> x, int bits, const Stop& stop) {
  using std::abs;
  using std::ldexp;
  for (int count = 0; count < most_steps_from_a_zero && !stop.requested(); ++count) {
    const Box<T> step = KrawczykOperator<T>(f, x, true, stop).newton_step();
    bool is_at_rest = true;
    for (std::size_t j = 0; j < step.size(); ++j) {
      const T change = middle_of(step[j]);
      x[j] = x[j] - change;
      is_at_rest =
          is_at_rest && (holds_zero(step[j]) || !(abs(change) > ldexp(abs(x[j]), 4 - bits)));
    }
    if (is_at_rest) break;
  }
  return x;
}

// Doubles come first, since Floats are slow in many unknowns.
std::optional<ProvedRoot> root_from(const GraphSystem& f, const std::vector<Float>& zero,
                                    const Stop& stop) {
  std::vector<double> rough;
  rough.reserve(zero.size());
  for (const Float& x : zero) rough.push_back(x.to_double());
  std::vector<Ends> point;
  for (const double x : after_newton(f, rough, 53, stop)) point.push_back({x, x});
  if (std::optional<ProvedRoot> root = prove_around(f, point)) return root;
  return prove_near(f, after_newton(f, zero, zero[0].precision(), stop), stop);
}

// With twice the bits of its digits, since the terms cancel twice over between close roots.
std::vector<Float> real_part_of(const GivenZero& zero) {
  std::int64_t bits = least_zero_bits;
  for (const auto& z : zero) bits = std::max(bits, least_zero_bits + 2 * bit_length(bottom(z[0])));
  std::vector<Float> x;
  for (const auto& z : zero)
    x.push_back(Float::from(z[0], static_cast<int>(std::min(bits, most_zero_bits))));
  return x;
}

}  // namespace

Result certify_on_graph(const WrittenSystem& system, const Zeros& zeros, const Options& options,
                        const Stop& stop) {
  const SearchedModel searched = searched_model(system, options);
  const GraphSystem f(searched.model);
  if (!f.is_square()) return answer_on_graph(system, options, full_graph_allowance(options), stop);
  const Stop clock;
  std::vector<std::optional<ProvedRoot>> found(zeros.size());
  parallel_for(options.threads == 0 ? usable_cores() : options.threads, zeros.size(),
               [&](std::size_t k) {
                 if (is_nearly_real(zeros[k]) && !stop.requested())
                   found[k] = root_from(f, real_part_of(zeros[k]), stop);
               });
  std::vector<ProvedRoot> proved;
  std::vector<Unresolved> open;
  for (std::size_t k = 0; k < zeros.size(); ++k) {
    if (found[k]) {
      proved.push_back(std::move(found[k].value()));
    } else if (is_nearly_real(zeros[k])) {
      open.push_back(
          unresolved_at({ClusterPoint::Look::neither, real_part_of(zeros[k])}, options.digits));
    }
  }
  DisjointRoots roots(f);
  roots.add(std::move(proved));
  GraphListing listing = list_graph_roots(f, roots, options, stop);
  open.insert(open.end(), listing.doubtful.begin(), listing.doubtful.end());
  open.push_back({Unresolved::Kind::not_searched, {}, 0, {}});
  Result result;
  result.real_roots = std::move(listing.roots);
  Evidence stopped;
  stopped.stopped = true;
  const std::string words = "the given zeros lead to " +
                            counted(result.real_roots.size(), "real root") +
                            (searched.model.conditions.empty() ? "" : " in the region") +
                            ", and nothing bounds the number of others";
  conclude(stop.requested() ? verdict(stopped)
                            : Conclusion{Completeness::incomplete, words, std::move(open)},
           system.variables, options, result);
  result.real_only = true;
  result.turns = searched.turns;
  if (options.explain) result.statistics.emplace().proving_seconds = clock.elapsed();
  return result;
}

}  // namespace isoroot

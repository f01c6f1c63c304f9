#include "solve/graph/block_paths.hpp"

#include <algorithm>
#include <utility>
#include <variant>

#include "homotopy/search/bound_search.hpp"
#include "homotopy/search/first_start.hpp"
#include "poly/algebra.hpp"
#include "solve/run.hpp"
#include "solve/written/rounded_roots.hpp"

namespace isoroot {

Work work_of_paths(const BlockPolynomials& block) {
  constexpr double for_a_run = 200'000;
  const std::size_t n = block.equations().size();
  std::vector<Polynomial> supports;
  for (const Polynomial& p : block.equations()) supports.push_back(monomials_in(p, n));
  return static_cast<Work>(
      std::min(for_a_run + work_of_total_degree(supports), static_cast<double>(unlimited_work)));
}

std::optional<BlockCover> cover_by_paths(const BlockPolynomials& block,
                                         const std::vector<Ends>& box, const Options& options,
                                         const Stop& stop) {
  // The inputs are doubles, so more would prove no more.
  constexpr int precision = 128;
  const std::size_t n = block.equations().size();
  std::vector<std::optional<Rational>> middles(box.size());
  for (std::size_t j = n; j < box.size(); ++j)
    middles[j] = Float(box[j].lower / 2 + box[j].upper / 2).to_rational();
  PolynomialSystem system{block.block().model().variables, {}};
  system.variables.resize(n);
  for (const Polynomial& p : block.equations())
    system.equations.push_back(with_coordinates(p, middles));
  Options plain;
  plain.threads = options.threads;
  plain.seed = options.seed;
  plain.instruction_set = options.instruction_set;
  plain.list_nonreal = true;
  const Question question{prepare(system, options.seed, stop), {std::vector<Limits>(n)}, plain};
  if (question.problem.shape != Problem::Shape::square) return std::nullopt;
  Findings found;
  try {
    found = Run(question, stop).search();
  } catch (const TooManyPaths&) {
    return std::nullopt;
  }
  if (!found.regular || found.exact->count().multiple > 0) return std::nullopt;
  // Without inputs, the run has proved all that is needed.
  const std::optional<CompletenessProof>& proof = found.evidence.proof;
  if (const BoundMet* met = proof ? std::get_if<BoundMet>(&*proof) : nullptr) {
    if (auto cover = BlockCover::by_count(block, question.problem, met->bound(), *found.regular))
      return cover;
  }

  const EnclosedBlock enclosed(block, box, question.problem.shifts);
  std::vector<Point> points;
  for (const ProvedRoot& root : found.regular->reals()) points.push_back(root.centre());
  for (const ProvedPair& pair : found.regular->pairs()) points.push_back(pair.centre());
  RootSet roots(enclosed.system().at(precision));
  if (!written::prove_again(points, enclosed.system(), precision, 1, stop, roots).empty())
    return std::nullopt;
  for (ProvedRoot& root : roots.reals()) root.contract(roots.system(), precision, stop);
  Budget budget(Budgets().enclosed_bound.of(found.evidence.paths.work), stop);
  const std::optional<RootBound> bound =
      find_enclosed_bound(enclosed.system(), precision, roots.count(), options.seed, budget);
  return bound ? BlockCover::by_count(enclosed, precision, *bound, roots) : std::nullopt;
}

}  // namespace isoroot

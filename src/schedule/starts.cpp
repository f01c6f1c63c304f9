#include "schedule/starts.hpp"

#include <algorithm>

#include "count/bounds.hpp"
#include "isoroot/system.hpp"
#include "number/decimal.hpp"

namespace isoroot {
namespace {

// A polyhedral path has two stages, each dearer than a total-degree path that stays finite.
constexpr unsigned polyhedral_path_cost = 3;

Integer path_limit(const Options& options) {
  return std::min(options.max_paths, std::uint64_t{1} << 56U);
}

// About the work of one total-degree path.
Work path_work(const Form& form) {
  const Work size = form.equations.size() + 1;
  Work operations = 4 * size * size * size / 3 + 8 * size * size;
  for (const Polynomial& p : form.equations) operations += 8 * p.terms().size();
  return 500 + 60 * Ladder::work(0, operations);
}

}  // namespace

std::optional<std::uint64_t> Starts::mixed_volume(std::size_t form, Work allowance) {
  if (!cells_[form] && allowance > 2 * tried_[form]) {
    tried_[form] = allowance;
    Budget budget(allowance, stop_);
    cells_[form] = mixed_cells(supports_of(problem_.forms[form].equations, true), seed_, budget);
  }
  return cells_[form] ? std::optional(cells_[form]->mixed_volume) : std::nullopt;
}

std::optional<StartChoice> Starts::sparsest(Work allowance) {
  std::optional<StartChoice> best;
  for (std::size_t form = 0; form < cells_.size(); ++form) {
    const std::optional<std::uint64_t> volume = mixed_volume(form, allowance);
    // Products of a cell's volume with itself must fit 63 bits.
    if (!volume || *volume == 0 || std::ranges::any_of(cells_[form]->cells, [](const MixedCell& c) {
          return c.volume > INT32_MAX;
        })) {
      continue;
    }
    if (!best || *volume <= paths(*best)) best = {0, static_cast<std::uint8_t>(form), true};
  }
  return best;
}

StartChoice Starts::total_degree() const {
  return {0, static_cast<std::uint8_t>(problem_.lowest_form), false};
}

Integer Starts::paths(const StartChoice& choice) {
  if (choice.polyhedral) return mixed_volume(choice.form, unlimited_work).value_or(0);
  return bezout_number(problem_.forms[choice.form].equations);
}

const StartHomotopy* Starts::route(const StartChoice& choice) {
  const auto known = std::ranges::find(routes_, choice, &StartHomotopy::choice);
  if (known != routes_.end()) return &*known;
  const Form& form = problem_.forms[choice.form];
  const Random random(seed_, choice.number);
  std::unique_ptr<StartRoots> start;
  if (!choice.polyhedral) {
    start = total_degree_start(form.scaled, random);
  } else if (mixed_volume(choice.form, unlimited_work)) {
    start = polyhedral_start(supports_of(form.equations, true), *cells_[choice.form], random);
  } else {
    return nullptr;
  }
  HomotopyFamily homotopy(form.scaled, start->equations());
  return &routes_.emplace_back(StartHomotopy{choice, std::move(start), std::move(homotopy)});
}

StartChoice first_start(const Problem& problem, Starts& starts, const Options& options) {
  StartChoice choice = starts.total_degree();
  const Integer bezout = starts.paths(choice);
  const Integer limit = path_limit(options);
  if (options.start != Start::total_degree) {
    // Mixed cells get a small share of what total degree would cost. Where they are the only hope,
    // the share grows with the limit on paths, and the default limit is refused within a second.
    const bool needed = bezout > limit || options.start == Start::polyhedral;
    Integer allowance = 300'000 + bezout * path_work(problem.forms[choice.form]) / 128;
    if (needed)
      allowance = bezout > limit ? 6 * limit / problem.forms.size() : Integer(unlimited_work);
    allowance = std::clamp(allowance, Integer(300'000), Integer(unlimited_work));
    const std::optional<StartChoice> sparse = starts.sparsest(allowance.convert_to<Work>());
    if (sparse && (needed || starts.paths(*sparse) * polyhedral_path_cost < bezout))
      choice = *sparse;
  }
  return choice;
}

void check_path_limit(Starts& starts, const StartChoice& choice, const Options& options) {
  const Integer paths = starts.paths(choice);
  const Integer limit = path_limit(options);
  if (paths > limit) {
    const std::string count = bit_length(paths) < 64 ? paths.str() : to_text(Float(paths, 0), 3);
    throw InputError("the " + std::string(choice.polyhedral ? "polyhedral" : "total-degree") +
                         " start has " + count + " paths, and the limit is " + limit.str(),
                     choice.polyhedral || options.start == Start::total_degree
                         ? "raise --max-paths"
                         : "raise --max-paths, which also gives more time to look for a smaller "
                           "polyhedral start");
  }
}

}  // namespace isoroot

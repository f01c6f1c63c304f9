#include "homotopy/search/first_start.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "number/decimal.hpp"
#include "proof/count/bounds.hpp"

namespace isoroot {
namespace {

constexpr std::size_t pilot_paths = 16;
// A pilot is run if the paths are at least this many times as many.
constexpr std::size_t least_paths_per_pilot = 4;
// If more of a pilot's paths land, no other start can save what its second stage costs.
constexpr double most_share_landed = 0.7;
// Without a pilot: a polyhedral path has two stages, each dearer than a total-degree path.
constexpr double polyhedral_path_cost = 3;
// A diverging path often needs a count or the ladder afterwards, which fewer paths need less.
constexpr double polyhedral_advantage = 1.5;
// An estimate is seldom off by more than this factor.
constexpr double beyond_doubt = 4;
// Where cells are the only hope, this much work for each path that is allowed. The default limit
// is then refused within a second or so.
constexpr double cell_work_per_allowed_path = 3;
// More paths would take a large cluster weeks, so no higher limit is advised for them.
constexpr std::uint64_t most_feasible_paths = 10'000'000'000'000;

std::uint64_t path_limit(const Options& options) {
  return std::min(options.max_paths, std::uint64_t{1} << 56U);
}

std::string words_for(const TooManyPaths::Cures& cures) {
  std::string words;
  const auto offer = [&](const char* cure) {
    words += (words.empty() ? "" : "; or ") + std::string(cure);
  };
  if (cures.give_box) offer("bound every unknown with --box");
  if (cures.raise_limit) {
    offer("raise --max-paths");
  } else if (cures.may_find_cells) {
    offer("raise --max-paths, which gives more time to look for a smaller polyhedral start");
  }
  return words.empty() ? "eliminate unknowns, or lower the degrees" : words;
}

// From the size of the system alone, at a hundred Newton steps.
double work_of_a_path(const std::vector<Polynomial>& equations) {
  const Work size = equations.size() + 1;
  Work operations = 4 * size * size * size / 3 + 8 * size * size + 40 * size;
  for (const Polynomial& p : equations) operations += 8 * p.terms().size();
  return 100.0 * Ladder::work(Ladder::precision(0), operations);
}

// The multihomogeneous start if it has far fewer paths than total degree, whose paths are cheaper
// and may have symmetries. The cells of a small system come at once, and are never more.
StartChoice by_degrees(Starts& starts) {
  constexpr unsigned least_gain = 4;
  constexpr unsigned least_paths = 200;
  const StartChoice total = starts.total_degree();
  const Integer bezout = starts.paths(total);
  if (bezout < least_gain * least_paths) return total;
  const std::optional<StartChoice> grouped = starts.multihomogeneous(total.coordinates);
  const Integer paths = grouped ? starts.paths(*grouped) : Integer();
  return paths >= least_paths && least_gain * paths <= bezout ? *grouped : total;
}

class StartMarket {
 public:
  StartMarket(const Problem& problem, Starts& starts, const Kernels& kernels, const Stop& stop)
      : problem_(problem), starts_(starts), kernels_(kernels), stop_(stop) {}

  PricedStart estimated(const StartChoice& choice) {
    const std::vector<Polynomial>& equations =
        starts_.formulation(choice.coordinates)->supports.polynomials();
    return {choice, paths_of(choice) * work_of_a_path(equations) *
                        (choice.polyhedral ? polyhedral_path_cost : 1)};
  }

  // By a pilot of random paths, where there are enough for that.
  PricedStart measured(const StartChoice& choice) {
    const double paths = paths_of(choice);
    const StartHomotopy* const homotopy =
        paths < pilot_paths * least_paths_per_pilot ? nullptr : starts_.homotopy(choice);
    if (homotopy == nullptr) return estimated(choice);
    Random random(0);
    std::set<std::uint64_t> sample;
    while (sample.size() < pilot_paths)
      sample.insert(random.below(static_cast<std::uint64_t>(std::min(paths, 0x1p62))));
    const Pilot pilot =
        run_pilot({problem_, *homotopy, kernels_, stop_}, {sample.begin(), sample.end()});
    share_landed = static_cast<double>(pilot.landed) / pilot_paths;
    return {choice, paths * static_cast<double>(pilot.work) / pilot_paths};
  }

  std::optional<double> share_landed;  // In the last pilot.

 private:
  double paths_of(const StartChoice& choice) {
    return std::min(Float(starts_.paths(choice), 0).to_double(), 1e200);
  }

  const Problem& problem_;
  Starts& starts_;
  Kernels kernels_;
  Stop stop_;
};

}  // namespace

PricedStart first_start(const Problem& problem, Starts& starts, const Kernels& kernels,
                        const Options& options, const Budgets& budgets, const Stop& stop) {
  StartMarket market(problem, starts, kernels, stop);
  PricedStart dense = market.estimated(starts.total_degree());
  if (options.start == Start::total_degree) return dense;
  if (options.start == Start::automatic) dense = market.estimated(by_degrees(starts));
  const bool too_many = !is_within_path_limit(starts, dense.choice, options);
  const bool needed = too_many || options.start == Start::polyhedral;
  if (!needed) {
    const Work glance = budgets.quick_cells.of(dense.work);
    const std::optional<StartChoice> early = starts.polyhedral(dense.choice.coordinates, glance);
    if (early && market.estimated(*early).work * beyond_doubt < dense.work) {
      market.share_landed = 0;
    } else {
      dense = market.measured(dense.choice);
    }
  }
  if (market.share_landed > most_share_landed) return dense;

  std::optional<PricedStart> sparse;
  for (const Coordinates coordinates :
       {Coordinates::isotropic, Coordinates::reduced, Coordinates::written}) {
    // The few paths of a small system are followed sooner than other coordinates are found.
    if (coordinates == Coordinates::isotropic && !needed && !market.share_landed) continue;
    Work allowance = budgets.first_cells.of(market.share_landed ? dense.work : 0);
    if (needed) {
      const Share by_limit{cell_work_per_allowed_path, budgets.first_cells.floor};
      allowance = too_many ? by_limit.of(path_limit(options)) : unlimited_work;
    }
    if (sparse) allowance = std::min(allowance, budgets.other_cells.of(sparse->work));
    const std::optional<StartChoice> choice = starts.polyhedral(coordinates, allowance);
    if (!choice) continue;
    // Isotropic coordinates have more terms, so they must lower the mixed volume to be taken.
    const PricedStart offer = market.estimated(*choice);
    if (!sparse ||
        (offer.work < sparse->work && starts.paths(*choice) <= starts.paths(sparse->choice)))
      sparse = offer;
  }
  if (!sparse || needed) return sparse.value_or(dense);
  if (!market.share_landed) return sparse->work < dense.work ? *sparse : dense;
  if (sparse->work * beyond_doubt > dense.work && sparse->work < dense.work * beyond_doubt)
    sparse = market.measured(sparse->choice);
  return sparse->work < dense.work * polyhedral_advantage ? *sparse : dense;
}

Work work_of_slow_choice(Starts& starts, const Options& options, const Budgets& budgets) {
  // Cells mostly come long before their allowance ends, so no more than this is expected.
  constexpr Work most_expected = milliseconds_of_work(1000);
  const StartChoice total = starts.total_degree();
  if (!is_within_path_limit(starts, total, options)) return 0;
  const Work glance = budgets.quick_cells.of(
      work_of_total_degree(starts.formulation(total.coordinates)->supports.polynomials()));
  if (glance < budgets.cheap_homotopy) return 0;
  for (const Coordinates coordinates : {total.coordinates, Coordinates::isotropic}) {
    if (!starts.mixed_volume(coordinates, budgets.exclusion_head_start) &&
        starts.lacks_mixed_volume(coordinates)) {
      return std::min(glance, most_expected);
    }
  }
  return 0;
}

double work_of_total_degree(const std::vector<Polynomial>& equations) {
  constexpr double beyond_reach = 1e200;
  double work = work_of_a_path(equations);
  for (const Polynomial& p : equations)
    work = std::min(work * std::max<double>(p.degree(), 1), beyond_reach);
  return work;
}

StartChoice second_start(Starts& starts, const StartChoice& first, const Options& options) {
  constexpr unsigned spare_paths = 2000;
  constexpr unsigned most_times_the_paths = 20;
  if (options.start != Start::automatic) return first;
  std::optional<StartChoice> other;
  if (first.polyhedral) other = starts.total_degree();
  for (const Coordinates coordinates :
       {Coordinates::written, Coordinates::reduced, Coordinates::isotropic}) {
    const std::optional<StartChoice> choice = starts.polyhedral(coordinates, 0);
    if (choice && (!first.polyhedral || starts.paths(*choice) < starts.paths(first)) &&
        (!other || !other->polyhedral || starts.paths(*choice) < starts.paths(*other))) {
      other = choice;
    }
  }
  const bool affordable =
      other && is_within_path_limit(starts, *other, options) &&
      starts.paths(*other) <= spare_paths + most_times_the_paths * starts.paths(first);
  return affordable ? *other : first;
}

bool is_within_path_limit(Starts& starts, const StartChoice& choice, const Options& options) {
  return starts.paths(choice) <= path_limit(options);
}

TooManyPaths::TooManyPaths(const std::string& fault, Cures offered)
    : PastLimit(fault, words_for(offered)), cures(offered) {}

void check_path_limit(Starts& starts, const StartChoice& choice, const Options& options,
                      const std::function<bool()>& box_would_help) {
  if (is_within_path_limit(starts, choice, options)) return;
  const Integer paths = starts.paths(choice);
  const std::string count = bit_length(paths) < 64 ? paths.str() : to_text(Float(paths, 0), 3);
  const bool may_find_cells = !choice.polyhedral && options.start != Start::total_degree &&
                              starts.lacks_mixed_volume(choice.coordinates) &&
                              path_limit(options) < most_feasible_paths;
  throw TooManyPaths("the " + std::string(choice.name()) + " start has " + count +
                         " paths, and --max-paths is " + std::to_string(path_limit(options)),
                     {paths <= most_feasible_paths, may_find_cells, box_would_help()});
}

}  // namespace isoroot

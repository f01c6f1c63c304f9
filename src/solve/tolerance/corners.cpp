#include "solve/tolerance/corners.hpp"

#include <algorithm>
#include <vector>

#include "base/random.hpp"
#include "base/words.hpp"
#include "poly/tolerances.hpp"
#include "solve/results.hpp"
#include "solve/solve.hpp"

namespace isoroot {
namespace {

// To name data with another number of roots is a courtesy, so it takes only a few small runs.
constexpr std::size_t most_corner_bits = 4, most_unknowns_for_corners = 8;

// The model has its turns as conditions. A run that adds one counts only a part of the roots.
bool counts_all_roots(const Result& run) { return is_settled(run) && run.turns.empty(); }

}  // namespace

Result run_at_data(const expr::Model& model, std::span<const int> ends, const Options& options,
                   const Stop& stop) {
  Options plain;
  plain.threads = options.threads;
  plain.seed = options.seed;
  plain.start = options.start;
  plain.max_paths = options.max_paths;
  plain.instruction_set = options.instruction_set;
  plain.list_nonreal = options.list_nonreal;
  return solve_with(at_data(model, ends), plain, stop);
}

std::string words_on_a_corner(const expr::Model& model, const Result& centre,
                              const Options& options, const Stop& stop) {
  const std::vector<std::string>& names = model.parameters;
  if (!counts_all_roots(centre) || model.variables.size() > most_unknowns_for_corners) return {};
  Random random(options.seed);
  const std::size_t corners = std::size_t{1} << std::min(names.size(), most_corner_bits);
  for (std::size_t corner = 0; corner < corners && !stop.requested(); ++corner) {
    std::vector<int> ends;
    std::vector<std::string> words;
    for (std::size_t k = 0; k < names.size(); ++k) {
      const bool is_high = (k < most_corner_bits ? corner >> k : random.next()) % 2 == 1;
      ends.push_back(is_high ? 1 : -1);
      words.push_back(names[k] + (is_high ? " high" : " low"));
    }
    try {
      const Result there = run_at_data(model, ends, options, stop);
      if (!counts_all_roots(there) || there.real_roots.size() == centre.real_roots.size()) continue;
      return "the number of roots varies within the tolerances: " +
             std::to_string(centre.real_roots.size()) + " at their centre, and " +
             std::to_string(there.real_roots.size()) + " with " + joined(words);
    } catch (const InputError&) {
      break;
    }
  }
  return {};
}

}  // namespace isoroot

#include "homotopy/search/portions.hpp"

#include <algorithm>
#include <utility>

#include "base/random.hpp"

namespace isoroot {

Portions::Portions(std::uint64_t paths, double order, std::vector<std::uint64_t> leading)
    : paths_(paths),
      order_(order),
      has_leading_(!leading.empty()),
      taken_{paths, {}, false},
      next_{paths, std::move(leading), false} {
  if (!has_leading_) draw();
}

void Portions::advance() {
  ++portions_;
  if (next_.all_but_listed) {
    taken_ = {paths_, {}, true};
    return;
  }
  const auto middle =
      taken_.listed.insert(taken_.listed.end(), next_.listed.begin(), next_.listed.end());
  std::inplace_merge(taken_.listed.begin(), middle, taken_.listed.end());
  draw();
}

// A random share s of the paths misses an orbit of m roots with a chance of about exp(-s m).
void Portions::draw() {
  constexpr double first_paths_to_an_orbit = 1.5;
  constexpr double least_paths = 48;  // Fewer would leave the lanes idle for most of their time.
  constexpr double growth = 1.6;
  constexpr double most_share = 0.6;  // Beyond this, little is left to save.
  const double least = least_paths / static_cast<double>(paths_);
  share_ = std::max({first_paths_to_an_orbit / order_, growth * share_, share_ + least});
  next_ = {paths_, {}, share_ > most_share};
  if (next_.all_but_listed) {
    next_.listed = taken_.listed;
    return;
  }
  Random random(0);
  for (std::uint64_t path = 0; path < paths_; ++path) {
    if (random.uniform() < share_ && !taken_.holds(path)) next_.listed.push_back(path);
  }
}

}  // namespace isoroot

#include "homotopy/schedule/diverging_sample.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "base/random.hpp"

namespace isoroot {

std::int32_t DivergingSample::kind_of(double valuation) {
  // A valuation counts as settled to a tenth, so finer kinds would only sort noise.
  constexpr double kinds_per_octave = 4;
  return static_cast<std::int32_t>(
      std::lround(kinds_per_octave * std::log2(std::min(valuation, 1e3))));
}

void DivergingSample::add(const Entry& entry) {
  std::map<std::uint64_t, Entry>& kind = kinds_[entry.kind];
  kind[Random(entry.path).next()] = entry;
  if (kind.size() > most_per_kind) kind.erase(std::prev(kind.end()));
  if (std::tie(entry.reach, entry.path) < std::tie(nearest_.reach, nearest_.path)) nearest_ = entry;
}

void DivergingSample::absorb(const DivergingSample& other) {
  for (const Entry& entry : other.entries()) add(entry);
}

std::vector<DivergingSample::Entry> DivergingSample::entries(std::size_t per_kind) const {
  std::vector<Entry> all;
  for (const auto& kind : kinds_) {
    const std::size_t before = all.size();
    for (const auto& member : kind.second) {
      if (all.size() - before < per_kind) all.push_back(member.second);
    }
  }
  if (!all.empty() && std::ranges::count(all, nearest_.path, &Entry::path) == 0)
    all.push_back(nearest_);
  std::ranges::sort(all, {}, &Entry::path);
  return all;
}

}  // namespace isoroot

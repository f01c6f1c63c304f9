#include "write/profile.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <map>
#include <string_view>
#include <utility>

namespace isoroot::write {
namespace {

constexpr double profile_margin = 0.05;

struct IndexedName {
  std::string base;
  std::vector<int> indices;
};

// Of a name such as u[3], w[2,-1] or x(4).
std::optional<IndexedName> split_indices(const std::string& name) {
  const std::size_t bracket = name.find_last_of("[(");
  if (bracket == std::string::npos) return std::nullopt;
  IndexedName split{name.substr(0, bracket), {}};
  const char* const last = &name.back();
  for (const char* at = &name[bracket]; at != last;) {
    const auto [end, error] = std::from_chars(at + 1, last, split.indices.emplace_back());
    if (error != std::errc() || (end != last && *end != ',')) return std::nullopt;
    at = end;
  }
  return split.indices.empty() ? std::nullopt : std::optional(std::move(split));
}

struct NameFamily {
  std::string base;
  std::size_t rank = 0;                             // The number of indices.
  std::map<std::vector<int>, std::size_t> members;  // The number of each unknown, by its indices.
};

// The largest come first.
std::vector<NameFamily> name_families(const std::vector<std::string>& names) {
  std::vector<NameFamily> families;
  std::map<std::pair<std::string, std::size_t>, std::size_t> places;
  for (std::size_t k = 0; k < names.size(); ++k) {
    const std::optional<IndexedName> name = split_indices(names[k]);
    if (!name) continue;
    const std::size_t rank = name->indices.size();
    const auto [place, is_new] = places.try_emplace({name->base, rank}, families.size());
    if (is_new) families.push_back({name->base, rank, {}});
    families[place->second].members.emplace(name->indices, k);
  }
  std::stable_sort(families.begin(), families.end(), [](const NameFamily& a, const NameFamily& b) {
    return a.members.size() > b.members.size();
  });
  return families;
}

Window index_window(const NameFamily& family) {
  double least = std::numeric_limits<int>::max();
  double greatest = std::numeric_limits<int>::min();
  for (const auto& member : family.members) {
    least = std::min<double>(least, member.first.back());
    greatest = std::max<double>(greatest, member.first.back());
  }
  const double width = std::max(greatest - least, 1.0);
  return {Float((least + greatest) / 2), Float(width * (0.5 + profile_margin))};
}

Scene panel_of(const NameFamily& family, const std::vector<RealRoot>& roots) {
  const std::size_t drawn = std::min(roots.size(), most_profiles);
  std::vector<Extent> values;
  for (std::size_t r = 0; r < drawn; ++r) {
    for (const auto& member : family.members) values.emplace_back(roots[r].box[member.second]);
  }
  Scene panel;
  panel.x_name = family.rank == 1   ? "i"
                 : family.rank == 2 ? "j, with a line for each i"
                                    : "j, with a line for each value of the other indices";
  panel.y_name = family.base + (family.rank == 1   ? "[i]"
                                : family.rank == 2 ? "[i,j]"
                                                   : "[\u2026,j]");
  panel.x = index_window(family);
  panel.y = window_on(values, profile_margin).value_or(Window{Float(), Float(1.0)});
  auto value = values.begin();
  for (std::size_t r = 0; r < drawn; ++r) {
    std::vector<Polyline>& lines = panel.curves.emplace_back();
    const std::vector<int>* before = nullptr;
    for (const auto& [indices, unknown] : family.members) {
      if (before == nullptr || !std::equal(indices.begin(), indices.end() - 1, before->begin()))
        lines.emplace_back();
      lines.back().push_back({panel.x.share(Float(static_cast<double>(indices.back()))),
                              panel.y.share((value++)->middle())});
      before = &indices;
    }
  }
  return panel;
}

}  // namespace

std::optional<Profiles> profiles_of(const Result& result) {
  const std::vector<NameFamily> families = name_families(result.variables);
  if (families.empty() || families[0].members.size() < least_profile) return std::nullopt;
  Profiles profiles{{}, result.variables.size()};
  for (const NameFamily& family : families) {
    if (profiles.panels.size() == most_panels || family.members.size() < 2) break;
    profiles.panels.push_back(panel_of(family, result.real_roots));
    profiles.hidden -= family.members.size();
  }
  return profiles;
}

}  // namespace isoroot::write

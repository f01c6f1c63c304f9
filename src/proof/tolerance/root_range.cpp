#include "proof/tolerance/root_range.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numbers>
#include <utility>

#include "proof/tolerance/linear_enclosure.hpp"

namespace isoroot {
namespace {

// A tube takes about 250 bytes for each slope, so these are 250 MB.
constexpr std::size_t most_slopes_kept = 1'000'000;
// Data that must be cut finer than this have a singular root in reach.
constexpr double least_data_width = 0x1p-40;
// Among data that seem to matter alike, or not at all, the widest is cut.
constexpr double weight_of_width = 0x1p-10;
// After so many cuts of the data, the unknowns are cut instead, in boxes with these margins. That
// is put off where the data are not the more numerous.
constexpr std::size_t cuts_of_many_data = 64, cuts_of_few_data = 1024;
constexpr std::array margins_for_covering = {0.05, 0.2};
// A coordinate that is constant only by cancellation would take cuts without end.
constexpr int most_cuts_for_a_constant = 200;

// A tube for just the middle of `data`, on the branch of another such tube.
std::optional<Tube> continued(const VariedSystem& system, const Tube& from, const Box<Float>& data,
                              int precision, Budget& budget) {
  constexpr int short_steps = 16;
  const Box<Float> to = middle_point(data);
  if (auto tube = Tube::prove(system, from.extrapolated(to), to, precision, budget)) return tube;
  Box<Float> x = from.middle();
  for (int step = 1; step < short_steps && !x.empty(); ++step) {
    Box<Float> e = from.data();
    for (std::size_t k = 0; k < e.size(); ++k)
      e[k] += (to[k] - e[k]) * Float(1.0 * step / short_steps);
    x = system.rough_root(x, e, precision, budget);
  }
  return x.empty() ? std::nullopt : Tube::prove(system, x, to, precision, budget);
}

// The range is guessed from the corners to which the slopes at the middle point.
std::optional<Tube> covering_tube(const VariedSystem& system, const Tube& middle, int precision,
                                  const Paver& paver, Budget& budget) {
  Box<Float> reached = middle.range();
  for (std::size_t j = 0; j < reached.size(); ++j) {
    for (const int sign : {-1, 1}) {
      Box<Float> corner;
      for (std::size_t k = 0; k < system.data().size(); ++k)
        corner.emplace_back(Float(middle_of(middle.slope(j, k)).sign() == sign ? 1.0 : -1.0));
      const std::optional<Tube> there = continued(system, middle, corner, precision, budget);
      if (!there) return std::nullopt;
      reached = hull_of(std::move(reached), there->range());
    }
  }
  for (const double margin : margins_for_covering) {
    if (auto tube = Tube::prove_by_covering(middle, system.data(), with_room(reached, margin),
                                            with_room(reached, 2 * margin), paver, budget))
      return tube;
  }
  return std::nullopt;
}

// The datum that changes the Jacobian most along the root, by a measure that no units affect.
std::size_t datum_to_cut(const VariedSystem& system, const Tube& middle, const Box<Float>& data,
                         int precision, Budget& budget) {
  const std::size_t n = system.unknowns();
  const Box<Float> here =
      system.slopes(middle.middle(), middle.data(), precision, budget).in_unknowns;
  const std::vector<Float> inverse =
      here.empty() ? std::vector<Float>(n * n) : rough_inverse(here, n, precision, budget);
  std::vector<Float> scores;
  for (std::size_t k = 0; k < data.size() && data.size() > 1; ++k) {
    Box<Float> line = middle.data();
    line[k] = data[k];
    const Box<Float> jacobian =
        system.slopes(middle.extrapolated(line), line, precision, budget).in_unknowns;
    if (jacobian.empty()) return k;
    Float& score = scores.emplace_back(width_of(data[k]) * weight_of_width);
    for (std::size_t i = 0; i < n * n; ++i)
      score += abs(inverse[i % n * n + i / n]) * width_of(jacobian[i]);
  }
  return std::ranges::max_element(scores) - scores.begin();
}

bool is_seen_to_move(const Tube& tube, std::size_t j) {
  for (std::size_t k = 0; k < tube.data().size(); ++k) {
    if (!holds_zero(tube.slope(j, k))) return true;
  }
  return false;
}

// At two opposite points of its data, which the golden ratio keeps off all lines of symmetry.
std::vector<Tube> probes_of(const Tube& tube, Budget& budget) {
  std::vector<Tube> probes;
  for (const double sign : {-1.0, 1.0}) {
    Box<Float> point = tube.data();
    for (std::size_t k = 0; k < point.size(); ++k) {
      const double share = std::fmod(static_cast<double>(k + 1) * std::numbers::phi, 1.0);
      const Float value = middle_of(point[k]) + width_of(point[k]) * (0.5 * sign * share);
      point[k] = Interval<Float>(std::clamp(value, point[k].lower(), point[k].upper()));
    }
    probes.push_back(tube.on(point, budget));
  }
  return probes;
}

// The search for the greatest value of coordinate j, or of its negative.
class ExtremeSearch {
 public:
  ExtremeSearch(const std::vector<Tube>& tubes, std::size_t j, bool is_upward)
      : j_(j), is_upward_(is_upward), reached_(oriented(tubes[0].middle()[j]).lower()) {
    for (const Tube& tube : tubes) add(tube);
  }

  // No value is greater than the first, and some value is about as great as the second.
  [[nodiscard]] const Float& bound() const { return open_.rbegin()->first; }
  [[nodiscard]] const Float& reached() const { return reached_; }
  [[nodiscard]] Float gap() const { return bound() - reached_; }
  [[nodiscard]] std::size_t size() const { return open_.size(); }

  // False if the highest tube is a point. A throw leaves the bound as it was.
  bool advance(Budget& budget) {
    const auto highest = std::prev(open_.end());
    const Tube& tube = highest->second;
    Box<Float> part = tube.data();
    std::optional<std::size_t> cut;
    Float weightiest;
    bool has_shrunk = false;
    for (std::size_t k = 0; k < part.size(); ++k) {
      const Interval<Float> slope = oriented(tube.slope(j_, k));
      const Float weight = magnitude_of(slope) * width_of(part[k]);
      if (weight.sign() == 0) continue;
      if (slope.lower().sign() >= 0 || slope.upper().sign() <= 0) {
        part[k] = Interval<Float>(slope.lower().sign() >= 0 ? part[k].upper() : part[k].lower());
        has_shrunk = true;
      } else if (weightiest < weight && width_of(part[k]) > least_data_width) {
        weightiest = weight;
        cut = k;
      }
    }
    if (has_shrunk) {
      add(tube.on(part, budget));
    } else if (cut) {
      for (const Box<Float>& half : halves_of(part, *cut)) add(tube.on(half, budget));
    } else {
      return false;
    }
    open_.erase(highest);
    return true;
  }

 private:
  [[nodiscard]] Interval<Float> oriented(const Interval<Float>& x) const {
    return is_upward_ ? x : -x;
  }

  void add(Tube tube) {
    Float value = oriented(tube.middle()[j_]).lower();
    for (std::size_t k = 0; k < tube.data().size(); ++k) {
      const Interval<Float>& slope = tube.slope(j_, k);
      if (holds_zero(slope)) continue;
      value += std::min(abs(slope.lower()), abs(slope.upper())) * width_of(tube.data()[k]) * 0.5;
    }
    reached_ = std::max(reached_, value);
    Float most = oriented(tube.range()[j_]).upper();
    open_.emplace(std::move(most), std::move(tube));
  }

  std::size_t j_;
  bool is_upward_;
  Float reached_;
  std::multimap<Float, Tube> open_;  // By their bounds. The greatest value is taken in one of them.
};

}  // namespace

std::optional<RootRange> RootRange::follow(const VariedSystem& system, const Box<Float>& start,
                                           int precision, const Paver& paver, Budget& budget) try {
  struct Cell {
    Box<Float> data;
    std::optional<Tube> middle;
  };
  RootRange range(system, precision);
  const std::optional<Tube> centre =
      Tube::prove(system, start, middle_point(system.data()), precision, budget);
  std::vector<Cell> open{{system.data(), centre}};
  for (std::size_t cuts = 0; !open.empty();) {
    const Cell cell = std::move(open.back());
    open.pop_back();
    if (!cell.middle || range.tubes_.size() > range.most_tubes()) return std::nullopt;
    if (auto tube = Tube::prove(system, cell.middle->middle(), cell.data, precision, budget)) {
      range.tubes_.push_back(std::move(*tube));
      continue;
    }
    if (++cuts ==
        (system.data().size() > system.unknowns() ? cuts_of_many_data : cuts_of_few_data)) {
      if (auto tube = covering_tube(system, centre.value(), precision, paver, budget)) {
        range.tubes_ = {std::move(*tube)};
        break;
      }
    }
    const std::size_t k = datum_to_cut(system, *cell.middle, cell.data, precision, budget);
    if (width_of(cell.data[k]) < least_data_width) return std::nullopt;
    for (const Box<Float>& half : halves_of(cell.data, k))
      open.push_back({half, continued(system, *cell.middle, half, precision, budget)});
  }
  range.hull_ = range.tubes_[0].range();
  for (const Tube& tube : range.tubes_) range.hull_ = hull_of(std::move(range.hull_), tube.range());
  return range;
} catch (const OutOfWork&) {
  return std::nullopt;
}

std::size_t RootRange::most_tubes() const {
  return most_slopes_kept / (system_->unknowns() + 2) / (system_->data().size() + 2);
}

RootRange::Fit RootRange::fit_after_search(std::size_t j, const Float& enough, Budget& budget) try {
  ExtremeSearch up(tubes_, j, true), down(tubes_, j, false);
  bool moves = is_seen_to_move(tubes_[0], j);
  for (int cuts = 0;; ++cuts) {
    hull_[j] = {std::max(hull_[j].lower(), -down.bound()), std::min(hull_[j].upper(), up.bound())};
    const Float spread = up.reached() + down.reached();
    ExtremeSearch& wider = down.gap() < up.gap() ? up : down;
    if (spread.sign() > 0 && wider.gap() <= spread * slack) return Fit::tight;
    if (!moves && spread.sign() <= 0 && width_of(hull_[j]) <= enough) {
      // The middle alone misses a coordinate that has an extreme there, as the square of 0 ± 1e-8.
      if (width_of(hull_[j]).sign() == 0) return Fit::constant;
      if (probes_.empty()) probes_ = probes_of(tubes_[0], budget);
      moves = is_seen_to_move(probes_[0], j) || is_seen_to_move(probes_[1], j);
      if (!moves) return Fit::constant;
    }
    if (wider.size() > most_tubes() ||
        (!moves && spread.sign() <= 0 && cuts > most_cuts_for_a_constant))
      return Fit::loose;
    if (!wider.advance(budget)) return Fit::loose;
  }
} catch (const OutOfWork&) {
  return Fit::loose;
}

std::size_t weightiest_datum(const Tube& tube) {
  std::vector<Float> scores;
  for (std::size_t k = 0; k < tube.data().size(); ++k) {
    Float score = weight_of_width;
    for (std::size_t j = 0; j < tube.range().size(); ++j) {
      const Float width = width_of(tube.range()[j]);
      if (width.sign() > 0)
        score += magnitude_of(tube.slope(j, k)) * width_of(tube.data()[k]) / width;
    }
    scores.push_back(score * width_of(tube.data()[k]));
  }
  return std::ranges::max_element(scores) - scores.begin();
}

}  // namespace isoroot

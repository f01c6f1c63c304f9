#include "proof/tolerance/tube.hpp"

#include <algorithm>
#include <vector>

#include "proof/box/krawczyk.hpp"
#include "proof/tolerance/linear_enclosure.hpp"

namespace isoroot {
namespace {

constexpr int tube_inflations = 8;
constexpr double tube_growth = 0.25;  // Of a side's reach, at each end.
constexpr int tube_narrowings = 2;

// The matrix with one more column before its others.
Box<Float> with_first_column(const Box<Float>& column, const Box<Float>& matrix) {
  Box<Float> both;
  if (column.empty()) return both;
  for (std::size_t k = 0; k < matrix.size(); ++k) {
    const std::size_t columns = matrix.size() / column.size();
    if (k % columns == 0) both.push_back(column[k / columns]);
    both.push_back(matrix[k]);
  }
  return both;
}

// F(m, e) is a member of this times (1, e - centre).
Box<Float> residual_at(const VariedSystem& system, const Box<Float>& m, const Box<Float>& data,
                       int precision, Budget& budget) {
  return with_first_column(system.values(m, middle_point(data), precision, budget),
                           system.slopes(m, data, precision, budget).in_data);
}

Box<Float> clamped_into(Box<Float> point, const Box<Float>& x) {
  for (std::size_t j = 0; j < x.size(); ++j)
    point[j] = Interval<Float>(std::clamp(point[j].lower(), x[j].lower(), x[j].upper()));
  return point;
}

// 0, or else a member with few bits, such as 1 or 2.5.
std::optional<Float> short_member(const Interval<Float>& x) {
  constexpr int bits = 16;
  if (holds_zero(x)) return Float();
  const Float rounder = power_of_two(magnitude_of(x).magnitude() + Float::least_precision - bits);
  const Float end = x.upper().with_precision(Float::least_precision, Round::down);
  const Float value = add(end, rounder, Round::down) - rounder;
  return x.lower() <= value && value <= x.upper() ? std::optional(value) : std::nullopt;
}

}  // namespace

Box<Float> with_room(Box<Float> box, double margin) {
  constexpr double least_share = 0x1p-20, most_share = 0x1p-4;
  Float share = least_share;
  for (const Interval<Float>& side : box) {
    if (!holds_zero(side)) share = std::max(share, width_of(side) / magnitude_of(side));
  }
  share = std::min(share, Float(most_share));
  for (Interval<Float>& side : box) {
    const Float size = magnitude_of(side).sign() == 0 ? Float(1.0) : magnitude_of(side);
    const Float room = std::max(width_of(side), size * share) * margin;
    side += Interval<Float>(-room, room);
  }
  return box;
}

std::array<Box<Float>, 2> halves_of(const Box<Float>& box, std::size_t k) {
  std::array halves{box, box};
  const Float middle = middle_of(box[k]);
  halves[0][k] = {box[k].lower(), middle};
  halves[1][k] = {middle, box[k].upper()};
  return halves;
}

std::optional<Tube> Tube::prove(const VariedSystem& system, const Box<Float>& start,
                                const Box<Float>& data, int precision, Budget& budget) {
  const Box<Float> m = system.rough_root(start, data, precision, budget);
  if (m.empty()) return std::nullopt;
  const Box<Float> residual = residual_at(system, m, data, precision, budget);
  Box<Float> x = m;
  for (int turn = 0; turn < tube_inflations; ++turn) {
    Tube tube(system, data, precision);
    tube.range_ = tube.newton_image(m, residual, x, budget);
    if (tube.range_.empty()) return std::nullopt;
    if (is_in_interior(m, x) && is_in_interior(tube.range_, x)) {
      tube.outer_ = x;
      tube.middle_ = tube.range_;
      if (!tube.narrow(m, budget)) return std::nullopt;
      tube.find_constants(x, budget);
      return tube;
    }
    for (std::size_t j = 0; j < x.size(); ++j) {
      const Interval<Float>& side = tube.range_[j];
      const Float margin = magnitude_of(side - m[j]) * tube_growth +
                           ldexp(magnitude_of(m[j]), 2 - precision) + negligible_at(precision);
      x[j] = Interval<Float>(std::min(side.lower(), m[j].lower()),
                             std::max(side.upper(), m[j].upper())) +
             Interval<Float>(-margin, margin);
    }
  }
  return std::nullopt;
}

// Holds each m - A^-1 F(m, e), for the slopes over x; or is empty.
Box<Float> Tube::newton_image(Box<Float> m, const Box<Float>& residual, const Box<Float>& x,
                              Budget& budget) const {
  const Box<Float> steps =
      enclose_solutions(system_->slopes(x, data_, precision_, budget).in_unknowns, residual,
                        m.size(), precision_, budget);
  if (steps.empty()) return {};
  const Box<Float> centre = middle_point(data_);
  auto step = steps.begin();
  for (Interval<Float>& side : m) {
    side -= *step++;
    for (std::size_t k = 0; k < data_.size(); ++k) side -= *step++ * (data_[k] - centre[k]);
  }
  return m;
}

// For m in the range, x(e) = m - A^-1 F(m, centre) - A^-1 B (e - centre). False if nothing changed.
bool Tube::narrow(const Box<Float>& start, Budget& budget) {
  const std::size_t n = range_.size();
  const Box<Float> centre = middle_point(data_);
  for (int turn = 0; turn < tube_narrowings; ++turn) {
    Box<Float> m = clamped_into(start, range_);
    const auto [a, b] = system_->slopes(range_, data_, precision_, budget);
    const Box<Float> steps =
        enclose_solutions(a, with_first_column(system_->values(m, centre, precision_, budget), b),
                          n, precision_, budget);
    if (steps.empty()) return turn > 0;
    slopes_.clear();
    auto step = steps.begin();
    for (std::size_t j = 0; j < n; ++j) {
      m[j] -= *step++;
      for (std::size_t k = 0; k < data_.size(); ++k) slopes_.push_back(-*step++);
    }
    middle_ = intersection(std::move(middle_), m);
    range_ = intersection(std::move(range_), extrapolated(data_));
  }
  return true;
}

void Tube::find_constants(const Box<Float>& outer, Budget& budget) {
  for (const bool only_zeros : {false, true}) {
    Box<Float> slice = outer;
    std::vector<std::size_t> fixed;
    for (std::size_t j = 0; j < outer.size(); ++j) {
      const auto row = std::span(slopes_).subspan(j * data_.size(), data_.size());
      if (!std::ranges::all_of(row, holds_zero<Interval<Float>>)) continue;
      const std::optional<Float> value = short_member(middle_[j]);
      if (!value || (only_zeros && value->sign() != 0)) continue;
      slice[j] = Interval<Float>(*value);
      fixed.push_back(j);
    }
    if (fixed.empty()) return;
    // Only Floats keep 0 exact.
    const Box<Float> values =
        system_->values(slice, data_, std::max(precision_, Float::least_precision), budget);
    const auto vanishes = [](const Interval<Float>& f) { return magnitude_of(f).sign() == 0; };
    if (std::cmp_less(std::ranges::count_if(values, vanishes), fixed.size())) continue;
    for (const std::size_t j : fixed) range_[j] = middle_[j] = slice[j];
    return;
  }
}

Box<Float> Tube::widest_outer(Budget& budget) const {
  for (const double margin : room_margins) {
    Box<Float> wider = hull_of(with_room(range_, margin), outer_);
    if (system_->is_one_to_one(wider, data_, precision_, budget)) return wider;
  }
  return outer_;
}

Box<Float> Tube::extrapolated(const Box<Float>& part) const {
  const Box<Float> centre = middle_point(data_);
  Box<Float> x = middle_;
  for (std::size_t k = 0; k < part.size(); ++k) {
    const Interval<Float> change = part[k] - centre[k];
    for (std::size_t j = 0; j < x.size(); ++j) x[j] += slope(j, k) * change;
  }
  return x;
}

Tube Tube::on(const Box<Float>& part, Budget& budget) const {
  Tube tube = *this;
  tube.data_ = part;
  tube.range_ = intersection(range_, extrapolated(part));
  tube.middle_ = intersection(range_, extrapolated(middle_point(part)));
  const Box<Float> root = system_->rough_root(tube.middle_, part, precision_, budget);
  const Box<Float> m = clamped_into(root.empty() ? middle_point(tube.middle_) : root, tube.range_);
  const Box<Float> image =
      tube.newton_image(m, residual_at(*system_, m, part, precision_, budget), tube.range_, budget);
  if (!image.empty()) tube.range_ = intersection(std::move(tube.range_), image);
  if (tube.narrow(m, budget) && !image.empty()) return tube;
  // The slopes over the whole range are not regular. A root in the outer box is still this one.
  for (const Box<Float>& data : {part, middle_point(part)}) {
    const std::optional<Tube> own = prove(*system_, m, data, precision_, budget);
    if (!own || !is_subset(own->range_, outer_)) continue;
    tube.middle_ = intersection(std::move(tube.middle_), own->middle_);
    if (is_subset(part, data)) tube.slopes_ = own->slopes_;
    tube.range_ = intersection(std::move(tube.range_), tube.extrapolated(part));
    break;
  }
  return tube;
}

}  // namespace isoroot

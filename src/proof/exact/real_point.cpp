#include "proof/exact/real_point.hpp"

#include <algorithm>
#include <utility>

namespace isoroot {
namespace {

// Beyond this, one operation could not be stopped within a fraction of a second.
constexpr int most_point_bits = 1 << 20;

Interval<Float> enclose_at(const PointSet::Coefficients& p, const Interval<Float>& t, int bits) {
  Interval<Float> sum{Float()};
  for (std::size_t k = p.size(); k-- > 0;)
    sum = sum * t + with_precision(Interval<Float>(Float(p[k], 0)), bits);
  return sum;
}

}  // namespace

std::optional<std::vector<RealPoint>> RealPoint::all_of(PointSet points,
                                                        const std::vector<std::int64_t>& shifts,
                                                        Budget& budget) {
  const auto set = std::make_shared<const PointSet>(std::move(points));
  IsolatedRoots isolation = isolate_real_roots(set->polynomial, budget);
  if (isolation.only_within) return std::nullopt;
  std::vector<RealPoint> all;
  for (IsolatedRoot& root : isolation.roots) {
    all.push_back({set, shifts, std::move(root)});
    if (!all.back().narrow(budget)) return std::nullopt;
  }
  return all;
}

Float RealPoint::width() const {
  Float greatest;
  for (const Interval<Float>& side : box_) greatest = std::max(greatest, width_of(side));
  return greatest;
}

Point RealPoint::centre() const {
  Point z;
  for (const Interval<Float>& side : box_) z.push_back({middle_of(side), {}});
  return z;
}

bool RealPoint::narrow(Budget& budget) {
  constexpr int guard_bits = 64;  // So that rounding adds little to the width.
  for (int bits = 2 * precision_; bits <= most_point_bits; bits *= 2) {
    if (!root_.narrow(bits, budget) ||
        !budget.spend(6 * (shifts_.size() + 1) * set_->size() * work_of_multiplication(bits)))
      return false;
    const Interval<Float> root = root_.enclosure();
    const int precision = bits + guard_bits;
    const Interval<Float> t = with_precision(root, precision);
    const Interval<Float> below = enclose_at(set_->denominator, t, precision);
    if (holds_zero(below)) continue;
    const Interval<Float> scale(divide(1.0, below.upper(), Round::down),
                                divide(1.0, below.lower(), Round::up));
    Box<Float> box;
    for (std::size_t j = 0; j < shifts_.size(); ++j) {
      box.push_back(enclose_at(set_->numerators[j], t, precision) * scale *
                    power_of_two(-shifts_[j]));
      if (box_.empty()) continue;
      box[j] = {std::max(box[j].lower(), box_[j].lower()),
                std::min(box[j].upper(), box_[j].upper())};
    }
    box_ = std::move(box);
    parameter_ = root;
    precision_ = bits;
    return true;
  }
  return false;
}

}  // namespace isoroot

#include "solve/written/unresolved.hpp"

#include <algorithm>
#include <complex>
#include <utility>

#include "number/elementary.hpp"
#include "search/region.hpp"
#include "solve/written/way_back.hpp"

namespace isoroot::written {
namespace {

// As `unresolved_near` gives.
constexpr int rough_digits = 7;

ComplexDecimal angle_at(const ComplexDecimal& cos, const ComplexDecimal& sin, int digits) {
  if (cos.imaginary == "0" && sin.imaginary == "0") {
    const int precision = Float::least_precision + 4 * digits;
    const Float c = Float::from(Decimal::parse(cos.real).to_rational(), precision);
    const Float s = Float::from(Decimal::parse(sin.real).to_rational(), precision);
    const int quarters = nearest_quarters(c, s);
    const Interval<Float> angle =
        angle_beyond(quarters, c, s, precision).value_or(Interval<Float>(Float())) +
        elementary::pi(precision) * Float(quarters / 2.0);
    return {holds_zero(angle) ? "0" : to_text(middle_of(angle), digits)};
  }
  const auto value = [](const ComplexDecimal& z) {
    return std::complex(Side{z.real, z.real}.value(), Side{z.imaginary, z.imaginary}.value());
  };
  const std::complex<double> i(0, 1);
  const std::complex<double> angle = -i * std::log(value(cos) + i * value(sin));
  const auto text = [](double x) {
    return x == 0 || !std::isfinite(x) ? "0" : to_text(x, rough_digits);
  };
  return {text(angle.real()), text(angle.imag())};
}

// The unknown of the polynomial system for each written one, and `of_angle` for each angle.
template <class T, class OfAngle>
std::vector<T> projected(const Recasting& r, const std::vector<T>& x, OfAngle of_angle) {
  std::vector<T> result;
  for (std::uint32_t j = 0; !x.empty() && j < r.system.variables.size(); ++j) {
    const auto angle = std::ranges::find(r.angles, j, &Recasting::Angle::unknown);
    result.push_back(angle == r.angles.end() ? x[r.numbers[j]] : of_angle(*angle));
  }
  return result;
}

Side range_of(const Recasting::Angle& angle) {
  const auto text = [](const Rational& end, Round round) {
    const int precision = Float::least_precision + static_cast<int>(bit_length(top(end)));
    return to_decimal(Float::from(end, precision, round), -rough_digits, round).to_string();
  };
  return {text(angle.lower, Round::down), text(angle.upper, Round::up)};
}

}  // namespace

std::vector<Unresolved> in_written_unknowns(const Recasting& r, std::vector<Unresolved> entries,
                                            int digits) {
  const RecastRegion limits = region_of(r);
  Options options;
  options.region = limits.ranges;
  const Region region(r.unknowns, options);
  const auto is_foreign = [&](const Unresolved& entry) {
    return !r.is_rational && entry.kind == Unresolved::Kind::singular &&
           !region.may_hold(entry, std::min(digits, rough_digits - 2));
  };
  if (!std::ranges::all_of(entries, is_foreign)) std::erase_if(entries, is_foreign);
  for (Unresolved& entry : entries) {
    // Only the point of a curve is known to lie in the interior of the region.
    if (!limits.is_exact || entry.kind != Unresolved::Kind::not_isolated)
      entry.is_real_root = entry.infinitely_many = false;
    if (!entry.is_real_root || !r.angles.empty()) entry.exact.clear();
    entry.exact.resize(std::min(entry.exact.size(), r.system.variables.size()));
    const int shown = entry.kind == Unresolved::Kind::singular ? digits + 1 : rough_digits;
    entry.near = projected(r, entry.near, [&](const Recasting::Angle& angle) {
      return angle_at(entry.near[r.numbers[angle.cosine]], entry.near[r.numbers[angle.cosine + 1]],
                      shown);
    });
    // What exclusion cleared for rounded constants is no claim about the exact ones.
    if (r.has_enclosed_constants()) entry.box.clear();
    entry.box = projected(r, entry.box, range_of);
  }
  return entries;
}

}  // namespace isoroot::written

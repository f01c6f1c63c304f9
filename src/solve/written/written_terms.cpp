#include "solve/written/written_terms.hpp"

#include <algorithm>
#include <complex>
#include <utility>

#include "base/words.hpp"
#include "homotopy/search/singular.hpp"
#include "number/elementary.hpp"
#include "proof/recast/way_back.hpp"
#include "solve/results.hpp"

namespace isoroot::written {
namespace {

// As `unresolved_near` gives.
constexpr int rough_digits = 7;

ComplexDecimal rough_text(const std::complex<double>& z) {
  const auto text = [](double x) {
    return x == 0 || !std::isfinite(x) ? "0" : to_text(x, rough_digits);
  };
  return {text(z.real()), text(z.imag())};
}

ComplexDecimal angle_at(const AngleUnit& unit, const ComplexDecimal& cos, const ComplexDecimal& sin,
                        int digits) {
  const int precision = Float::least_precision + 4 * digits;
  if (cos.imaginary != "0" || sin.imaginary != "0") {
    const std::complex<double> i(0, 1);
    return rough_text(-i * std::log(rough_value(cos) + i * rough_value(sin)) /
                      unit.enclosure(precision).lower().to_double());
  }
  const Float c = Float::from(Decimal::parse(cos.real).to_rational(), precision);
  const Float s = Float::from(Decimal::parse(sin.real).to_rational(), precision);
  const int quarters = nearest_quarters(c, s);
  const Interval<Float> angle =
      angle_beyond(quarters, c, s, precision).value_or(Interval<Float>(Float())) +
      elementary::pi(precision) * Float(quarters / 2.0);
  return {holds_zero(angle) ? "0" : to_text(middle_of(in_unit(unit, angle, precision)), digits)};
}

// For p in one symbol.
ComplexDecimal rough_value_at(const Polynomial& p, const ComplexDecimal& z) {
  std::complex<double> sum;
  for (const Term& term : p.terms()) {
    sum += term.coefficient.convert_to<double>() *
           std::pow(rough_value(z), static_cast<int>(degree(term.monomial)));
  }
  return rough_text(z.imaginary == "0" ? sum.real() : sum);
}

// The unknown of the polynomial system for each written one, and `of_angle` for each angle.
template <class T, class OfAngle>
std::vector<T> projected(const Recasting& r, const std::vector<T>& x, OfAngle of_angle) {
  std::vector<T> result;
  for (std::uint32_t j = 0; !x.empty() && j < r.system.variables.size(); ++j) {
    const Recasting::Angle* const angle = r.angle_of(j);
    result.push_back(angle == nullptr ? x[r.stand_in(j)] : of_angle(*angle));
  }
  return result;
}

// Empty if a limit is no constant.
std::optional<Side> range_of(const Recasting& r, const Recasting::Angle& angle) {
  constexpr int precision = 2 * Float::least_precision;
  const auto varies = [&](std::uint32_t k) { return !recast::is_constant(r.roles[k]); };
  const Polynomial& lower = angle.range.limits[0][0];
  const Polynomial& upper = angle.range.limits[1][0];
  if (any_variable(lower, varies) || any_variable(upper, varies)) return std::nullopt;
  const Box<Float> values = r.constants(precision);
  const auto text = [](const Float& end, Round round) {
    return to_decimal(end, -rough_digits, round).to_string();
  };
  return Side{text(enclose(lower, values, precision).lower(), Round::down),
              text(enclose(upper, values, precision).upper(), Round::up)};
}

std::vector<Unresolved> in_written_unknowns(const Recasting& r, std::vector<Unresolved> entries,
                                            int digits) {
  const RecastRegion region = region_of(r);
  const auto is_foreign = [&](const Unresolved& entry) {
    return !r.is_rational && entry.kind == Unresolved::Kind::singular &&
           !may_lie_in(region, entry, std::min(digits, rough_digits - 2));
  };
  if (!std::ranges::all_of(entries, is_foreign)) std::erase_if(entries, is_foreign);
  for (Unresolved& entry : entries) {
    // Only the point of a curve is known to lie in the interior of the region.
    if (!region.is_exact || entry.kind != Unresolved::Kind::not_isolated)
      entry.is_real_root = entry.infinitely_many = false;
    if (!entry.is_real_root || !r.angles.empty() || r.eliminated) entry.exact.clear();
    entry.exact.resize(std::min(entry.exact.size(), r.system.variables.size()));
    const int shown = entry.kind == Unresolved::Kind::singular ? digits + 1 : rough_digits;
    entry.near = projected(r, entry.near, [&](const Recasting::Angle& angle) {
      return angle_at(angle.unit, entry.near[r.numbers[angle.cosine]],
                      entry.near[r.numbers[angle.cosine + 1]], shown);
    });
    if (r.eliminated && !entry.near.empty())
      entry.near = {rough_value_at(*r.eliminated, entry.near[0])};
    // What exclusion cleared for rounded constants is no claim about the exact ones.
    if (r.has_enclosed_constants() || r.eliminated) entry.box.clear();
    bool has_ranges = true;
    entry.box = projected(r, entry.box, [&](const Recasting::Angle& angle) {
      const std::optional<Side> range = range_of(r, angle);
      has_ranges = has_ranges && range;
      return range.value_or(Side());
    });
    if (!has_ranges) entry.box.clear();
  }
  return entries;
}

}  // namespace

void in_written_terms(Result& result, const Recasting& recasting, int digits) {
  result.variables = recasting.system.variables;
  for (const Recasting::Angle& angle : recasting.angles) {
    if (angle.range.text.empty()) continue;
    result.turns.push_back(
        {result.variables[angle.unknown], angle.range.text, angle.unit.turn().text()});
  }
  for (const auto& [names, turn] : grouped(result.turns)) {
    result.evidence +=
        "; " + joined(names) + (names.size() == 1 ? " is" : " are") + " sought in " + turn->range;
  }
  if (!result.unresolved.empty())
    result.unresolved = in_written_unknowns(recasting, std::move(result.unresolved), digits);
  for (NonrealRoot& root : result.nonreal_roots) {
    root.real.resize(result.variables.size());
    root.imaginary.resize(result.variables.size());
  }
}

TooManyPaths in_written_terms(const TooManyPaths& refusal, const Recasting& recasting) {
  TooManyPaths::Cures cures = refusal.cures;
  cures.give_box = cures.give_box && !region_of(recasting).has_written_box;
  return {refusal.fault, cures};
}

}  // namespace isoroot::written

#include "write/window.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "base/words.hpp"
#include "isoroot/system.hpp"
#include "number/decimal.hpp"

namespace isoroot::write {
namespace {

Float float_of(const Decimal& x) {
  const int precision = static_cast<int>(bit_length(x.digits)) + Float::least_precision;
  const Float digits = Float(x.digits, 0).with_precision(precision);
  const Float unit = Float(power_of_ten(std::abs(x.place)), 0).with_precision(precision);
  return x.place < 0 ? digits / unit : digits * unit;
}

// Without trailing zeros, and without an exponent for moderate whole numbers.
std::string tick_label(Decimal x) {
  if (x.digits.is_zero()) return "0";
  while (x.digits % 10 == 0) x = {x.digits / 10, x.place + 1};
  return (x.place > 0 && x.place <= 4 ? x.at_place(0) : x).to_string();
}

Ruler logarithmic_ruler(const Window& window) {
  constexpr double most_decades_with_steps = 3, most_ticks = 9;
  const double lower = (window.centre - window.half).to_double();
  const double upper = (window.centre + window.half).to_double();
  if (upper - lower < 1) {
    const double least = std::pow(10.0, lower), greatest = std::pow(10.0, upper);
    const Window plain{least / 2 + greatest / 2, std::max(greatest / 2 - least / 2, least * 1e-16)};
    Ruler ruler = ruler_for(plain);
    for (Tick& tick : ruler.ticks)
      tick.share =
          window.share(std::log10(plain.at(tick.share, Float::least_precision).to_double()));
    return ruler;
  }
  Ruler ruler;
  const auto stride = static_cast<std::int64_t>(std::ceil((upper - lower) / most_ticks));
  for (auto decade = static_cast<std::int64_t>(std::floor(lower));
       static_cast<double>(decade) <= upper + 1; ++decade) {
    for (const int digit : {1, 2, 5}) {
      const double share = window.share(static_cast<double>(decade) + std::log10(digit));
      if (is_in_frame(share) && decade % stride == 0 &&
          (digit == 1 || upper - lower <= most_decades_with_steps)) {
        ruler.ticks.push_back({share, tick_label({digit, decade})});
      }
    }
  }
  return ruler;
}

}  // namespace

double Window::share(const Float& x) const {
  return std::clamp(0.5 + ((x - centre) / half).to_double() / 2, -100.0, 100.0);
}

Float Window::at(double share, int precision) const {
  const int bits = std::max(precision, depth() + Float::least_precision);
  return centre.with_precision(bits) + (half * Float(2 * share - 1)).with_precision(bits);
}

int Window::depth() const {
  return static_cast<int>(std::max<std::int64_t>(0, centre.magnitude() - half.magnitude()));
}

Window window_between(const Rational& lower, const Rational& upper) {
  const Rational centre = (lower + upper) / 2;
  Window window{Float::from(centre, Float::least_precision),
                Float::from(upper - centre, Float::least_precision)};
  window.centre = Float::from(centre, Float::least_precision + window.depth());
  return window;
}

double logarithm_for_plot(double value) { return value > 0 ? std::log10(value) : -HUGE_VAL; }

Window logarithmic_window(const std::string& name, const Rational& lower, const Rational& upper) {
  const double least = logarithm_for_plot(Float::from(lower, Float::least_precision).to_double());
  const double greatest =
      logarithm_for_plot(Float::from(upper, Float::least_precision).to_double());
  if (!std::isfinite(least) || !(least < greatest)) {
    throw InputError("the values of " + name + " do not suit a logarithmic axis",
                     "give it a range of positive values, or a linear axis");
  }
  return {(least + greatest) / 2, (greatest - least) / 2, true};
}

void check_logarithmic_axes(const std::vector<std::string>& logarithmic,
                            const std::vector<std::string>& axes) {
  for (const std::string& name : logarithmic) {
    if (std::ranges::count(axes, name) > 0) continue;
    throw InputError("'" + name + "' is no axis of the plot, and cannot be logarithmic",
                     "name an axis, which is one of " + joined(axes));
  }
}

Extent::Extent(const Side& side)
    : lower(float_of(Decimal::parse(side.lower))), upper(float_of(Decimal::parse(side.upper))) {}

std::optional<Window> window_on(const std::vector<Extent>& extents, double margin) {
  if (extents.empty()) return std::nullopt;
  const Float& least = std::ranges::min_element(extents, {}, &Extent::lower)->lower;
  const Float& greatest = std::ranges::max_element(extents, {}, &Extent::upper)->upper;
  const Float& common_lower = std::ranges::max_element(extents, {}, &Extent::lower)->lower;
  const Float& common_upper = std::ranges::min_element(extents, {}, &Extent::upper)->upper;
  const Float centre = ldexp(least + greatest, -1);
  if (common_upper < common_lower) return Window{centre, (greatest - least) * Float(0.5 + margin)};
  if (common_lower.sign() <= 0 && common_upper.sign() >= 0) return std::nullopt;
  return Window{centre, std::max(abs(least), abs(greatest)) * Float(1.5)};
}

Window window_from_coefficients(const std::vector<Polynomial>& equations, std::uint32_t variable) {
  const auto size = [](const Term& term) {
    return bit_length(top(term.coefficient)) - bit_length(bottom(term.coefficient));
  };
  std::optional<std::int64_t> reach;
  for (const Polynomial& p : equations) {
    if (p.is_zero() || !p.terms().back().monomial.empty()) continue;
    const auto highest = std::ranges::find_if(p.terms(), [&](const Term& term) {
      return term.monomial.size() == 1 && term.monomial[0].variable == variable;
    });
    if (highest == p.terms().end()) continue;
    const std::int64_t bits = (size(p.terms().back()) - size(*highest)) /
                              static_cast<std::int64_t>(highest->monomial[0].exponent);
    reach = std::max(reach.value_or(bits), bits);
  }
  return {Float(), ldexp(Float(2.5), reach.value_or(0))};
}

Ruler ruler_for(const Window& window) {
  if (window.is_logarithmic) return logarithmic_ruler(window);
  const Float least_step = window.half * Float(0.26);
  Decimal step{1, place_below(least_step)};
  while (float_of(step) < least_step) {
    step = step.digits == 5 ? Decimal{1, step.place + 1}
                            : Decimal{step.digits == 1 ? 2 : 5, step.place};
  }
  const auto rounded_centre = [&](std::int64_t places) {
    return nearest_decimal(window.centre, step.place + places).at_place(step.place).digits;
  };
  const Integer middle = rounded_centre(1);
  const Integer offset = abs(middle) >= 100'000 ? rounded_centre(2) : Integer();
  Ruler ruler;
  if (!offset.is_zero()) ruler.offset = tick_label({offset, step.place});
  for (int count = -10; count <= 10; ++count) {
    const Integer digits = middle + step.digits * count;
    const double share = window.share(float_of({digits, step.place}));
    if (!is_in_frame(share)) continue;
    ruler.ticks.push_back({share, tick_label({digits - offset, step.place})});
  }
  return ruler;
}

}  // namespace isoroot::write

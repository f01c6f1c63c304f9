#include "proof/recast/ranges.hpp"

#include <string_view>

#include "number/elementary.hpp"
#include "read/read.hpp"

namespace isoroot {
namespace {

// A number, or [sign][number[*]]pi[/number].
PiMultiple limit_from(std::string_view text) {
  const std::size_t at = text.find("pi");
  if (at == std::string_view::npos) return {read_number(text)};
  std::string above(text.substr(0, at));
  const std::string_view below = text.substr(at + 2);
  if (above.empty() || above == "-" || above == "+") above += '1';
  if (above.ends_with('*')) above.pop_back();
  const Rational divisor = below.empty()           ? 1
                           : below.rfind('/') == 0 ? read_number(below.substr(1))
                                                   : 0;
  if (divisor == 0) {
    throw InputError("cannot read the limit '" + std::string(text) + "'",
                     "write a number, or a multiple of pi such as -pi/2 or 2*pi");
  }
  return {read_number(above) / divisor, true};
}

}  // namespace

std::array<std::vector<PiMultiple>, 2> limits_for(const std::string& unknown,
                                                  const Options& options) {
  std::array<std::vector<PiMultiple>, 2> limits;
  for (const Range& range : options.region) {
    if (!range.variable.empty() && range.variable != unknown) continue;
    if (!range.lower.empty()) limits[0].push_back(limit_from(range.lower));
    if (!range.upper.empty()) limits[1].push_back(limit_from(range.upper));
  }
  return limits;
}

Options with_rational_limits(Options options) {
  const auto replace = [](std::string& text, Round side) {
    if (text.find("pi") == std::string::npos) return;
    const PiMultiple limit = limit_from(text);
    const Interval<Float> pi = elementary::pi(Float::least_precision);
    const bool is_outward = (side == Round::up) == (limit.factor.sign() > 0);
    text = (limit.factor * (is_outward ? pi.upper() : pi.lower()).to_rational()).str();
  };
  for (Range& range : options.region) {
    replace(range.lower, Round::down);
    replace(range.upper, Round::up);
  }
  return options;
}

}  // namespace isoroot

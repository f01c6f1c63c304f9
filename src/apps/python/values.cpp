// The real roots as doubles. Side::value would take a third of a sweep's time, so short ends are
// added in machine words, with the same result.
#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <optional>

#include "apps/python/tasks.hpp"
#include "base/float_environment.hpp"

namespace isoroot::python {
namespace {

// The sum of two such numbers, times 5, fits in 128 bits, and its upper digits in 64.
constexpr int most_digits = 36;
constexpr std::int64_t ten_to_the_18 = 1'000'000'000'000'000'000;

// digits * 10^place, where digits has at most `length` of them.
struct ShortDecimal {
  __extension__ __int128 digits = 0;
  int place = 0, length = 0;
};

std::optional<ShortDecimal> short_decimal(std::string_view text) {
  const std::size_t end = std::min(text.find('e'), text.size());
  ShortDecimal number;
  if (end < text.size() &&
      std::from_chars(&text[end] + 1, text.data() + text.size(), number.place).ec != std::errc()) {
    return std::nullopt;
  }
  bool after_point = false;
  for (const char c : text.substr(0, end)) {
    after_point = after_point || c == '.';
    if (c == '.' || c == '-') continue;
    if (++number.length > most_digits) return std::nullopt;
    number.digits = 10 * number.digits + (c - '0');
    if (after_point) --number.place;
  }
  if (text.starts_with('-')) number.digits = -number.digits;
  return number;
}

std::optional<double> short_middle(const Side& side) {
  std::optional<ShortDecimal> fine = short_decimal(side.lower);
  std::optional<ShortDecimal> coarse = short_decimal(side.upper);
  if (!fine || !coarse) return std::nullopt;
  if (coarse->place < fine->place) std::swap(fine, coarse);
  if (coarse->length + coarse->place - fine->place > most_digits) return std::nullopt;
  for (; coarse->place > fine->place; --coarse->place) coarse->digits *= 10;
  const auto middle = 5 * (fine->digits + coarse->digits);
  const auto size = middle < 0 ? -middle : middle;
  // The lower digits are led by a 1, which keeps their zeros and then gives way to the point.
  std::array<char, 64> text{};
  char* const last = text.data() + text.size() - 1;
  char* const point =
      std::to_chars(text.data(), last, static_cast<std::uint64_t>(size / ten_to_the_18)).ptr;
  char* const mark =
      std::to_chars(point, last, static_cast<std::uint64_t>(size % ten_to_the_18) + ten_to_the_18)
          .ptr;
  *point = '.';
  *mark = 'e';
  const char* const end = std::to_chars(mark + 1, last + 1, fine->place + 17).ptr;
  double value = 0;
  if (std::from_chars(text.data(), end, value).ec != std::errc()) return std::nullopt;
  return middle < 0 ? -value : value;
}

}  // namespace

std::vector<double> values_of(const Result& result) {
  const FloatEnvironment environment;
  std::vector<double> values;
  values.reserve(result.real_roots.size() * result.variables.size());
  for (const RealRoot& root : result.real_roots) {
    for (const Side& side : root.box) {
      const std::optional<double> middle = short_middle(side);
      values.push_back(middle ? *middle : side.value());
    }
  }
  return values;
}

}  // namespace isoroot::python

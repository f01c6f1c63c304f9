#include "write/tolerance_text.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/words.hpp"
#include "write/table.hpp"
#include "write/value.hpp"
#include "write/value_text.hpp"

namespace isoroot::write {
namespace {

constexpr std::size_t most_influences_named = 4;

// Such as "g 52%, b 30%".
std::string weightiest_data(const RealRoot& root, std::size_t j) {
  std::vector<const Influence*> order;
  for (const Influence& influence : root.influences) order.push_back(&influence);
  std::ranges::stable_sort(
      order, [&](const Influence* a, const Influence* b) { return a->shares[j] > b->shares[j]; });
  std::vector<std::string> words;
  for (const Influence* influence : order) {
    const long percent = std::lround(100 * influence->shares[j]);
    if (percent == 0 || words.size() == most_influences_named) break;
    words.push_back(influence->name + ' ' + std::to_string(percent) + '%');
  }
  return joined(words);
}

// Such as "1.25 ± 0.031", which holds the side.
std::string centre_and_radius(const Side& side) {
  constexpr std::int64_t digits_of_radius = 3;
  const Decimal low = Decimal::parse(side.lower), high = Decimal::parse(side.upper);
  const std::int64_t place = std::min(low.place, high.place);
  const Integer lower = low.at_place(place).digits, upper = high.at_place(place).digits;
  const std::int64_t dropped =
      std::max<std::int64_t>(digit_count((upper - lower) / 2) - digits_of_radius, 0);
  const Decimal centre = Decimal{(lower + upper) * 5, place - 1}.at_place(place + dropped);
  const Integer unit = power_of_ten(dropped);
  const Integer reach = std::max(upper - centre.digits * unit, centre.digits * unit - lower);
  return centre.to_string() + " ± " + Decimal{(reach + unit - 1) / unit, centre.place}.to_string();
}

// No datum moves it, and it has all the digits that are to be shown.
bool is_one_value(const RealRoot& root, std::size_t j, const TextStyle& style) {
  const Decimal value = value_of(root.box[j]);
  const std::int64_t digits = value.digits.is_zero() ? -value.place : digit_count(value.digits);
  return root.box[j].lower == root.box[j].upper ||
         (digits >= style.digits && weightiest_data(root, j).empty());
}

void pad_cells(std::vector<std::string>& cells) {
  const auto width_of_cell = [](const std::string& cell) {
    return characters(cell) - (cell.starts_with('-') ? 1 : 0);
  };
  std::size_t width = 0;
  for (const std::string& cell : cells) width = std::max(width, width_of_cell(cell));
  for (std::string& cell : cells) cell.append(width - width_of_cell(cell), ' ');
}

}  // namespace

std::string tolerance_tables(const Result& result, const TextStyle& style) {
  std::string out;
  for (const RealRoot& root : result.real_roots) {
    out.append("\nroot ").append(std::to_string(&root - result.real_roots.data() + 1));
    if (root.stable) out += *root.stable ? " (stable)" : " (unstable)";
    std::vector<std::string> lines;
    for (std::size_t j = 0; j < root.box.size(); ++j) {
      const Side& side = root.box[j];
      lines.push_back(!is_one_value(root, j, style) ? centre_and_radius(side)
                      : side.lower == side.upper
                          ? side.lower
                          : rounded_text(value_of(side), style.digits, style));
    }
    pad_cells(lines);
    for (std::size_t j = 0; j < lines.size(); ++j) {
      if (!is_one_value(root, j, style))
        lines[j].append("   from ").append(range_text(root.box[j]));
    }
    pad_cells(lines);
    for (std::size_t j = 0; j < lines.size(); ++j) {
      const std::string data = weightiest_data(root, j);
      if (!data.empty()) lines[j].append("   (").append(data) += ')';
      lines[j].erase(lines[j].find_last_not_of(' ') + 1);
    }
    out.append("\n").append(block(result.variables, lines, "  "));
  }
  return out +
         "\nEach range holds the root for all data within the tolerances.\n"
         "The percentages estimate how much of its width is due to each datum.\n";
}

}  // namespace isoroot::write

#include <algorithm>
#include <array>
#include <utility>

#include "proof/range/span.hpp"
#include "write/range.hpp"
#include "write/value.hpp"
#include "write/words.hpp"

namespace isoroot {
namespace write {
namespace {

// Of an event's places, and of the unknowns of each. The JSON has them all.
constexpr std::size_t most_places_shown = 2, most_coordinates_shown = 4;

struct RangeRow {
  Side range;
  std::string words;
};

std::string words_on(const Piece& piece) {
  if (piece.count == 0) return "no root";
  std::string roots = counted(piece.count, "root");
  if (!piece.stable) return roots;
  if (piece.count == 1) return roots + (*piece.stable == 1 ? ", stable" : ", unstable");
  return roots + ", " + (*piece.stable == 0 ? "none" : std::to_string(*piece.stable)) + " stable";
}

std::string coordinate_text(const Side& side, int digits) {
  Decimal value = value_of(side);
  value =
      value.at_place(value.place + std::max<std::int64_t>(0, digit_count(value.digits) - digits));
  while (value.place < 0 && value.digits % 10 == 0) value = {value.digits / 10, value.place + 1};
  return value.to_string();
}

std::string words_on(const Event& event, const std::vector<std::string>& names, int digits) {
  static constexpr std::array<const char*, 6> kinds{"fold",
                                                    "branches cross",
                                                    "Hopf point",
                                                    "a root meets a border",
                                                    "a root escapes to infinity",
                                                    "degenerate roots"};
  std::string words = kinds.at(static_cast<std::size_t>(event.kind));
  const std::size_t shown = std::min(event.boxes.size(), most_places_shown);
  for (std::size_t k = 0; k < shown; ++k) {
    std::vector<std::string> coordinates;
    for (std::size_t j = 0; j < std::min(names.size(), most_coordinates_shown); ++j)
      coordinates.push_back(names[j] + " = " + coordinate_text(event.boxes[k][j], digits));
    if (coordinates.size() < names.size()) coordinates.emplace_back("...");
    words.append(k == 0 ? " at " : " and at ").append(joined(coordinates));
  }
  if (shown < event.boxes.size())
    words += " and " + counted(event.boxes.size() - shown, "more place");
  return words;
}

std::string first_line(const RangeResult& result, const Options& options) {
  const std::string range = "For " + result.parameter + " from " + result.range.lower + " to " +
                            result.range.upper + words_on_turns(result.turns) + ", ";
  const std::string roots =
      options.positive || !options.region.empty() ? "real roots in the region" : "real roots";
  if (result.completeness == Completeness::proved) {
    return range + "the number of " + roots + " is proved at every value" +
           (result.events.empty() ? ".\n"
                                  : " outside " + counted(result.events.size(), "event") + ".\n");
  }
  return range + "the answer is incomplete: " + counted(result.unresolved.size(), "part") +
         " could not be decided." +
         (result.pieces.empty() ? "\n" : " The numbers of " + roots + " below are proved.\n");
}

}  // namespace
}  // namespace write

std::string_view name_of(Event::Kind kind) {
  static constexpr std::array<std::string_view, 6> names{"fold",   "crossing", "hopf",
                                                         "border", "infinity", "other"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string to_text(const RangeResult& result, const Options& options) {
  std::vector<write::RangeRow> rows;
  for (const Piece& piece : result.pieces) rows.push_back({piece.range, write::words_on(piece)});
  for (const Event& event : result.events)
    rows.push_back({event.range, "  " + write::words_on(event, result.variables, options.digits)});
  for (const UnresolvedRange& open : result.unresolved)
    rows.push_back({open.range, "  undecided: " + open.reason});
  std::ranges::stable_sort(
      rows, {}, [](const write::RangeRow& row) { return parametric::span_of(row.range).lower; });
  rows.insert(rows.begin(), write::RangeRow{{result.parameter + " from", "to"}, ""});

  constexpr std::size_t gap = 3;
  std::size_t width = 0;
  for (const write::RangeRow& row : rows)
    width = std::max({width, write::characters(row.range.lower), row.range.upper.size()});
  std::string text = write::first_line(result, options) + '\n';
  for (const auto& [range, words] : rows) {
    text.append(range.lower).append(width + gap - write::characters(range.lower), ' ');
    text.append(range.upper).append(words.empty() ? 0 : width + gap - range.upper.size(), ' ');
    text.append(words) += '\n';
  }
  return text;
}

}  // namespace isoroot

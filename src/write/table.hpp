// Numbered rows of text in aligned columns.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace isoroot::write {

/// In characters. Only the verdict and single long numbers make longer lines.
inline constexpr std::size_t line_width = 100;

struct Row {
  std::vector<std::string> cells;  ///< One for each heading.
  std::string note;                ///< Printed in brackets, if not empty.
};

/// A block of more names than this is shortened.
inline constexpr std::size_t longest_block = 40;

/// One line "name = value" for each name, after `indent`, with the values aligned. A long block
/// keeps both ends of each run of names that differ only in their numbers, or else of the whole.
[[nodiscard]] std::string block(const std::vector<std::string>& names,
                                const std::vector<std::string>& values, std::string_view indent);

/// The rows, numbered from 1, under the headings. If that would be wider than `line_width`, each
/// row becomes a block under `title` and its number.
[[nodiscard]] std::string table(const std::vector<std::string>& headings,
                                const std::vector<Row>& rows, std::string_view title);

}  // namespace isoroot::write

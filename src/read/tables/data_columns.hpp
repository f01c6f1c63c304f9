// A table whose columns are the lists of a text. It is read as a table of values is.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace isoroot::read {

inline constexpr std::size_t max_data_rows = 100'000;

struct DataColumn {
  std::string name;
  std::vector<std::string> numbers;  ///< As `read_number` reads them.
};

/// The columns whose headings the decoded text uses as lists; others may hold anything. Throws
/// InputError, with a place in the table, if there is none or one cannot be read.
[[nodiscard]] std::vector<DataColumn> data_columns(std::string_view text, std::string_view bytes);

}  // namespace isoroot::read

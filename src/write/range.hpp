// The answer for a range, as JSON, text and CSV. Each function returns a whole file.
#pragma once

#include <string>
#include <string_view>

#include "isoroot/range.hpp"

namespace isoroot {

/// As docs/ranges.md describes it.
[[nodiscard]] std::string to_json(const RangeResult& result);
/// The verdict, and a row for each piece, each event and each part that is unresolved.
[[nodiscard]] std::string to_text(const RangeResult& result, const Options& options);

/// A row for each point of each branch.
[[nodiscard]] std::string to_csv(const RangeResult& result);

/// Such as "fold".
[[nodiscard]] std::string_view name_of(Event::Kind kind);

}  // namespace isoroot

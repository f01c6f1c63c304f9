// Reading a text together with values and a table that it leaves open.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "isoroot/result.hpp"
#include "isoroot/system.hpp"

namespace isoroot {

/// Set its members by name: later releases may add more.
struct Inputs {
  Format format = Format::automatic;
  /// Each of these names that the text uses is a parameter.
  std::vector<std::string> parameters = {};
  /// Each name has this value, also where plain text defines it as another number.
  std::vector<ParameterValue> set = {};
  /// The bytes of a table, whose columns are lists under their headings.
  std::optional<std::string> data = {};
  /// If not empty: this name is a parameter, also where plain text defines it as a number.
  std::string varied = {};
};

/// As the `parse` of system.hpp. Throws InputError, also if a value that is set has no use.
[[nodiscard]] System parse(std::string_view text, const Inputs& inputs);

}  // namespace isoroot

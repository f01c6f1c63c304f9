// A text in which the items of lists keep their names, which shows the table behind a fit.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "expr/model.hpp"
#include "isoroot/inputs.hpp"

namespace isoroot {

struct NamedItems {
  expr::Model model;  ///< Each number that a loop takes from a list is an unknown, such as t[3].
  std::map<std::string, expr::Fraction> values;  ///< Of those unknowns.
};

/// Throws InputError, also where only a number may stand in an item's place.
[[nodiscard]] NamedItems read_with_named_items(std::string_view text, const Inputs& inputs);

}  // namespace isoroot

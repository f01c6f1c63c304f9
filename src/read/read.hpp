// What the rest of the library and the command line read, besides systems.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "expr/fraction.hpp"
#include "isoroot/inputs.hpp"
#include "read/files/syntax.hpp"
#include "read/lex/text.hpp"
#include "read/tables/zeros.hpp"

namespace isoroot {

using expr::number_text;
using read::decode_text;
using read::format_named;
using read::read_zeros;

struct TextReading {
  System system;                ///< A name that is set, and has no definition, is a parameter.
  std::set<std::string> taken;  ///< The names whose set values went into a definition or an index.
  int line;                     ///< At which the equation that was asked for begins.
};
/// `equation` counts from 0. Throws InputError.
[[nodiscard]] TextReading read_text(std::string_view text, const Inputs& inputs,
                                    std::size_t equation = 0);
/// The same without an expansion, so that each equation keeps its form, as a fit needs.
[[nodiscard]] TextReading read_as_written(std::string_view text, const Inputs& inputs);
/// Throws InputError unless a value for this name bears on the system.
void require_use(std::string_view text, const Inputs& inputs, const TextReading& reading,
                 const std::string& name);

/// The text of each symbol: the names, and then calls such as "sqrt(x + 1)" and "1/(x - 4)". Within
/// another call, a very long one is shortened to "(...)".
[[nodiscard]] std::vector<std::string> symbol_texts(const WrittenSystem& system);

/// The exact value of one signed decimal or fraction, such as "-1e-30" or "2/3". Throws an
/// InputError without a place on anything else, and past the limit on digits.
[[nodiscard]] Rational read_number(std::string_view text);

}  // namespace isoroot

// What the rest of the library and the command line read, besides systems.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "expr/fraction.hpp"
#include "read/files/syntax.hpp"
#include "read/lex/text.hpp"
#include "read/tables/zeros.hpp"

namespace isoroot {

using expr::number_text;
using read::decode_text;
using read::format_named;
using read::read_zeros;

/// The line at which an equation, counted from 0, begins in a text that `parse` accepts.
[[nodiscard]] int line_of_equation(std::string_view text, Format format, std::size_t equation,
                                   const std::vector<std::string>& parameters = {});

/// The text of each symbol: the names, and then calls such as "sqrt(x + 1)" and "1/(x - 4)". Within
/// another call, a very long one is shortened to "(...)".
[[nodiscard]] std::vector<std::string> symbol_texts(const WrittenSystem& system);

/// The exact value of one signed decimal or fraction, such as "-1e-30" or "2/3". Throws an
/// InputError without a place on anything else, and past the limit on digits.
[[nodiscard]] Rational read_number(std::string_view text);

}  // namespace isoroot

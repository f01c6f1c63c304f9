// What the rest of the library and the command line read, besides systems.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "base/budget.hpp"
#include "expr/fraction.hpp"
#include "read/files/syntax.hpp"
#include "read/lex/text.hpp"

namespace isoroot {

using expr::number_text;
using read::decode_text;
using read::format_named;

/// The line at which an equation, counted from 0, begins in a text that `parse` accepts.
[[nodiscard]] int line_of_equation(std::string_view text, Format format, std::size_t equation,
                                   const std::vector<std::string>& parameters = {});

/// The text of each symbol: the names, and then calls such as "sqrt(x + 1)" and "1/(x - 4)". Within
/// another call, a very long one is shortened to "(...)".
[[nodiscard]] std::vector<std::string> symbol_texts(const WrittenSystem& system);

/// The exact value of one signed decimal or fraction, such as "-1e-30" or "2/3". Throws an
/// InputError without a place on anything else, and past the limit on digits.
[[nodiscard]] Rational read_number(std::string_view text);

/// The points of PHCpack's solution lists, of a Bertini solution file or of a table; see
/// docs/input.md. Each has [real, imaginary] for every unknown, in the order of `variables`.
/// Throws InputError, also where the text holds none of these. Gives no point after a stop.
[[nodiscard]] std::vector<std::vector<std::array<Rational, 2>>> read_zeros(
    std::string_view bytes, const std::vector<std::string>& variables, const Stop& stop = {});

}  // namespace isoroot

// What the rest of the library and the command line read, besides systems.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "number/exact.hpp"
#include "read/syntax.hpp"
#include "read/text.hpp"

namespace isoroot {

using read::decode_text;
using read::format_named;

/// The exact value of one signed decimal or fraction, such as "-1e-30" or "2/3". Throws an
/// InputError without a place on anything else, and past the limit on digits.
[[nodiscard]] Rational read_number(std::string_view text);

/// The points of a PHCpack solution list (the last one, where there are several) or of a table;
/// see docs/input.md. Each has [real, imaginary] for every unknown, in the order of `variables`.
/// Throws InputError, also where the text holds neither.
[[nodiscard]] std::vector<std::vector<std::array<Rational, 2>>> read_zeros(
    std::string_view bytes, const std::vector<std::string>& variables);

}  // namespace isoroot

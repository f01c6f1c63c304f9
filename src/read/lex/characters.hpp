// What typeset characters mean in an equation.
#pragma once

namespace isoroot::read {

/// The ASCII operator, bracket or blank that c stands for; c itself if it is ASCII; else 0.
[[nodiscard]] char ascii_twin(char32_t c);
/// The digit or sign that c is a superscript of, or 0.
[[nodiscard]] char superscript_of(char32_t c);
/// The digit that c is a subscript of, or 0.
[[nodiscard]] char subscript_of(char32_t c);
[[nodiscard]] bool begins_name(char32_t c);
[[nodiscard]] bool continues_name(char32_t c);

}  // namespace isoroot::read

// Warnings about a text that was read without a fault, but perhaps not as it was meant.
#pragma once

#include <cstddef>
#include <vector>

#include "read/model/grammar.hpp"

namespace isoroot::read {

/// For a text whose code page was guessed. That matters only where an equation is not ASCII.
void warn_of_code_page(Grammar& grammar, std::size_t start);
void warn_of_constant(Grammar& grammar, const Item& item);
/// Of a '%' after the last token that was taken, as in "x % 2 = 1".
void warn_of_arithmetic_in_comment(Grammar& grammar);
/// For plain text: of bullets, numbers and words that became arithmetic, and of texts that another
/// syntax would read otherwise, though they bear no mark of it.
void warn_of_layout(Grammar& grammar, const Syntax& syntax, const std::vector<Item>& equations,
                    std::size_t unknowns);

}  // namespace isoroot::read

// The messages for text that cannot be read.
#pragma once

#include <cstddef>
#include <string_view>

#include "read/lex/lexer.hpp"
#include "read/lex/source.hpp"

namespace isoroot::read {

/// Whether the next token is a comma with a digit on each side.
[[nodiscard]] bool at_comma_between_digits(const Source& source, const Lexer& lexer);

/// Refuses the next token: by what is wrong with it where that is known, and otherwise by saying
/// that `wanted` was expected, with this cure.
[[noreturn]] void refuse_token(const Source& source, const Lexer& lexer, std::string_view wanted,
                               std::string_view cure);
/// Takes the bracket that closes `opening`, or refuses what stands in its place.
void take_closer(const Source& source, Lexer& lexer, const Token& opening);
/// `may_be_factor`: it makes sense with '*' between the name and its bracket.
[[noreturn]] void refuse_function(const Source& source, std::string_view name, std::size_t at,
                                  bool may_be_factor = false);
[[noreturn]] void refuse_misplaced_rate(const Source& source, std::size_t at);
[[noreturn]] void refuse_arguments(const Source& source, const Token& word, std::string_view cure);

/// Refuses the bracket at `at`, after this name.
[[noreturn]] void refuse_index(const Source& source, std::string_view name, std::size_t at);
[[noreturn]] void refuse_index_of_value(const Source& source, const Token& word);

}  // namespace isoroot::read

// Formats that are recognised only to say that they are not read.
#pragma once

#include <string_view>

#include "read/lex/source.hpp"

namespace isoroot::read {

/// Throws an InputError that names the format, if the bytes begin as one that is no plain text.
void refuse_binary_format(std::string_view bytes);
/// The same for a text that should hold a system.
void refuse_foreign_format(const Source& source);

}  // namespace isoroot::read

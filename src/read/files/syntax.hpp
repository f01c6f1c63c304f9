// Tells from a text which syntax it is in.
#pragma once

#include <optional>
#include <string_view>

#include "read/lex/dialect.hpp"
#include "read/lex/source.hpp"

namespace isoroot::read {

/// The format that an enumerator's name, or "auto", stands for, in upper or lower case.
[[nodiscard]] std::optional<Format> format_named(std::string_view name);

/// Keeps `format` unless it is `automatic`. Warns of a title.
[[nodiscard]] Syntax recognise(Source& source, Format format);

}  // namespace isoroot::read

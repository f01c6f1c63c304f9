// Reading and writing whole files.
#pragma once

#include <cstddef>
#include <cstdio>
#include <string>
#include <string_view>

namespace isoroot::cli {

/// "-" is standard input. Throws InputError if it cannot be read, or is longer than `most_bytes`.
[[nodiscard]] std::string read_file(const std::string& path, std::size_t most_bytes);

/// Writes and flushes. Throws std::system_error; `name` is for its message.
void write_stream(std::FILE* stream, std::string_view bytes, const std::string& name);
void write_file(const std::string& path, std::string_view bytes);

/// To standard error, where a failure has no one to be told to.
void say(std::string_view text);

}  // namespace isoroot::cli

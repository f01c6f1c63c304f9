// Reading whole files, and writing to streams.
#pragma once

#include <cstddef>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

namespace isoroot::cli {

struct FileCloser {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using OwnedFile = std::unique_ptr<std::FILE, FileCloser>;

/// Whether this argument may name something to read.
[[nodiscard]] bool is_file(const std::string& word);
/// Whether it names nothing, and seems to be meant as equations.
[[nodiscard]] bool looks_like_equations(const std::string& word);

/// Null for "-", which is standard input. Throws InputError.
[[nodiscard]] OwnedFile open_to_read(const std::string& path);
/// Appends to `bytes`; false at the end. Throws InputError; `name` is for its message.
[[nodiscard]] bool read_block(std::FILE* file, const std::string& name, std::size_t most_bytes,
                              std::string& bytes);

/// "-" is standard input. Throws InputError if it cannot be read, or is longer than `most_bytes`.
[[nodiscard]] std::string read_file(const std::string& path, std::size_t most_bytes);

/// Writes and flushes. Throws std::system_error; `name` is for its message.
void write_stream(std::FILE* stream, std::string_view bytes, const std::string& name);
/// Throws the same, with the cause that `errno` holds.
[[noreturn]] void cannot_write(const std::string& name);

/// To standard error, where a failure has no one to be told to.
void say(std::string_view text);

}  // namespace isoroot::cli

#include "apps/cli/files.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <system_error>

#include "isoroot/system.hpp"
#include "read/lex/text.hpp"

namespace isoroot::cli {
namespace {

[[noreturn]] void cannot_read(const std::string& path) {
  const int cause = errno;
  throw InputError("cannot read " + path + ": " + std::generic_category().message(cause),
                   cause == EISDIR ? "name a file in that folder"
                                   : "name a file that exists and that you may read");
}

}  // namespace

bool is_file(const std::string& word) {
  return word == "-" || access(word.c_str(), F_OK) == 0 || errno == EACCES;
}

// A file may have such a sign in its name, as in c++/system.txt, but then ends in letters.
bool looks_like_equations(const std::string& word) {
  const std::string ending = std::filesystem::path(word).extension();
  const bool has_extension =
      ending.size() > 1 && std::all_of(ending.begin() + 1, ending.end(), is_ascii_letter);
  return word.find_first_of("^=*+") != std::string::npos && !has_extension && !is_file(word);
}

OwnedFile open_to_read(const std::string& path) {
  OwnedFile file(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"));
  if (!file && path != "-") cannot_read(path);
  return file;
}

bool read_block(std::FILE* file, const std::string& name, std::size_t most_bytes,
                std::string& bytes) {
  const std::size_t before = bytes.size();
  bytes.resize(before + most_bytes);
  bytes.resize(before + std::fread(&bytes[before], 1, most_bytes, file));
  if (std::ferror(file) != 0) cannot_read(name);
  return bytes.size() > before;
}

std::string read_file(const std::string& path, std::size_t most_bytes) {
  constexpr std::size_t block_bytes = 1 << 14;
  const OwnedFile owned = open_to_read(path);
  std::string bytes;
  while (read_block(owned ? owned.get() : stdin, path, block_bytes, bytes)) {
    if (bytes.size() > most_bytes) {
      throw InputError(
          path + " is longer than the limit of " + std::to_string(most_bytes >> 20U) + " MB",
          "name the right file, or remove from this one what is not needed");
    }
  }
  return bytes;
}

void cannot_write(const std::string& name) {
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(), "cannot write " + name);
}

void write_stream(std::FILE* stream, std::string_view bytes, const std::string& name) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), stream) != bytes.size() ||
      std::fflush(stream) != 0) {
    cannot_write(name);
  }
}

void say(std::string_view text) {
  static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr));
}

}  // namespace isoroot::cli

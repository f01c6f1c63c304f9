#include "cli/files.hpp"

#include <array>
#include <cerrno>
#include <system_error>

#include "isoroot/system.hpp"

namespace isoroot::cli {
namespace {

[[noreturn]] void cannot_read(const std::string& path) {
  const std::string cause = std::generic_category().message(errno);
  const bool looks_like_equations = path.find_first_of("^=*+") != std::string::npos;
  throw InputError("cannot read " + path + ": " + cause,
                   looks_like_equations ? "put -e before equations" : "check the file's name");
}

}  // namespace

std::string read_file(const std::string& path, std::size_t most_bytes) {
  const OwnedFile owned(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"));
  std::FILE* const file = path == "-" ? stdin : owned.get();
  if (file == nullptr) cannot_read(path);
  std::string bytes;
  std::array<char, 1 << 14> block;
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file)) {
    bytes.append(block.data(), count);
    if (bytes.size() > most_bytes) {
      throw InputError(
          path + " is longer than the limit of " + std::to_string(most_bytes >> 20U) + " MB",
          "check that it is the right file");
    }
  }
  if (std::ferror(file) != 0) cannot_read(path);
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

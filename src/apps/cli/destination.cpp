#include "apps/cli/destination.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>

#include "apps/cli/files.hpp"

namespace isoroot::cli {
namespace {

namespace fs = std::filesystem;

// The file that a path leads to, so that a link is written through and not replaced.
fs::path target_of(const std::string& path) {
  std::error_code error;
  const fs::path target = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? fs::path(path) : target;
}

bool folder_is_writable(const fs::path& target) {
  return access((target.parent_path() / ".").c_str(), W_OK | X_OK) == 0;
}

// Whether both name one regular file, or would once it exists. "-" is standard input.
bool is_same_file(const std::string& a, const std::string& b) {
  if (a.empty() || b.empty()) return false;
  struct stat first {};
  struct stat second {};
  const auto exists = [](const std::string& path, struct stat& status) {
    return (path == "-" ? fstat(STDIN_FILENO, &status) : stat(path.c_str(), &status)) == 0;
  };
  if (!exists(a, first) || !exists(b, second)) return target_of(a) == target_of(b);
  return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool holds_other_than_svg(const std::string& path) {
  std::error_code error;
  if (!fs::is_regular_file(path, error) || fs::file_size(path, error) == 0) return false;
  const OwnedFile file(std::fopen(path.c_str(), "rb"));
  if (!file) return true;
  std::array<char, 4096> block;
  std::string_view head(block.data(), std::fread(block.data(), 1, block.size(), file.get()));
  // The first element must be <svg>. Declarations and comments may come before it.
  for (;;) {
    head.remove_prefix(std::min(head.find_first_not_of(" \t\r\n\xEF\xBB\xBF"), head.size()));
    if (!head.starts_with("<?") && !head.starts_with("<!")) return !head.starts_with("<svg");
    const std::string_view closing = head.starts_with("<!--") ? "-->" : ">";
    const std::size_t end = head.find(closing);
    if (end == std::string_view::npos) return true;
    head.remove_prefix(end + closing.size());
  }
}

// Throws what `write_file` would be sure to throw.
void check_writable(const std::string& path) {
  std::error_code error;
  if (fs::is_directory(path, error) || path.ends_with('/')) {
    errno = EISDIR;
    cannot_write(path);
  }
  if (access(path.c_str(), W_OK) == 0) return;
  if (errno != ENOENT || !folder_is_writable(target_of(path))) cannot_write(path);
}

}  // namespace

void check_destinations(const Request& request) {
  const auto check = [&](const std::string& option, const std::string& path,
                         const std::string& other) {
    if (path.empty()) return;
    if (is_same_file(path, request.system_file) || is_same_file(path, request.second_file) ||
        is_same_file(path, request.values_file) || is_same_file(path, request.options.checkpoint) ||
        is_same_file(path, request.data_file) || is_same_file(path, other)) {
      throw InputError(option + " would overwrite " + path + ", which this run also uses",
                       "name another file");
    }
    check_writable(path);
  };
  check("-o", request.output_file, request.plot_file);
  check("--plot", request.plot_file, "");
  if (holds_other_than_svg(request.plot_file)) {
    throw InputError("--plot would overwrite " + request.plot_file + ", which is no SVG picture",
                     "name another file, or remove that one first");
  }
}

Destination::Destination(const std::string& path)
    : name_(path.empty() ? "to standard output" : path) {
  if (path.empty()) return;
  std::error_code error;
  const fs::file_status old = fs::status(path, error);
  const fs::path target = target_of(path);
  const bool is_stream = path.starts_with("/dev/std") || path.starts_with("/dev/fd/");
  if (is_stream || (fs::exists(old) && !(fs::is_regular_file(old) && folder_is_writable(target)))) {
    file_.reset(std::fopen(path.c_str(), is_stream ? "ab" : "wb"));
  } else {
    target_ = target;
    for (long k = getpid(); draft_.empty() || fs::exists(draft_, error); ++k)
      draft_ = target.parent_path() / (".isoroot-" + std::to_string(k));
    file_.reset(std::fopen(draft_.c_str(), "wbx"));
    if (file_ && fs::exists(old)) fs::permissions(draft_, old.permissions(), error);
  }
  if (!file_) cannot_write(name_);
}

Destination::~Destination() {
  if (!draft_.empty()) static_cast<void>(std::remove(draft_.c_str()));
}

void Destination::write(std::string_view bytes) {
  write_stream(file_ ? file_.get() : stdout, bytes, name_);
}

void Destination::commit() {
  if (!file_) return;
  // A pipe or a device has nothing to bring to the disk.
  if (fsync(fileno(file_.get())) != 0 && errno != EINVAL && errno != ENOTSUP) cannot_write(name_);
  if (std::fclose(file_.release()) != 0) cannot_write(name_);
  if (!draft_.empty() && std::rename(draft_.c_str(), target_.c_str()) != 0) cannot_write(name_);
  draft_.clear();
}

void write_file(const std::string& path, std::string_view bytes) {
  Destination destination(path);
  destination.write(bytes);
  destination.commit();
}

}  // namespace isoroot::cli

#include "homotopy/schedule/checkpoint.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <thread>
#include <utility>

#include "base/bytes.hpp"
#include "base/random.hpp"
#include "isoroot/system.hpp"

namespace isoroot {
namespace {

constexpr std::string_view checkpoint_magic = "isoroot-journal\n";
constexpr std::uint64_t checkpoint_version = 1;
constexpr std::size_t record_head = 32;  // Length, key, first path, last path.

// Of whole words.
std::uint64_t checksum(std::string_view bytes) {
  std::uint64_t sum = bytes.size();
  for (std::size_t k = 0; k + 8 <= bytes.size(); k += 8)
    sum = Random::mix(sum ^ get_word(bytes, k));
  return sum;
}

}  // namespace

Checkpoint::File::~File() {
  if (descriptor_ >= 0) close(descriptor_);
}

Checkpoint::Checkpoint(std::string path, std::uint64_t fingerprint)
    : path_(std::move(path)), file_(open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
  struct stat status {};
  if (file_.get() < 0) fail("open");
  lock();
  if (fstat(file_.get(), &status) != 0) fail("read");
  const auto size = static_cast<std::uint64_t>(status.st_size);
  std::string header(checkpoint_magic);
  header += to_bytes(checkpoint_version, fingerprint);
  put_word(header, checksum(header));
  const std::string found = read(0, std::min<std::uint64_t>(size, header.size()));
  check_header(found, header);
  if (found.size() < header.size()) {
    write(header);
    return;
  }
  end_ = header.size();
  while (const std::optional<Record> record = record_at(end_, size)) {
    records_.push_back(*record);
    end_ = record->offset + record->length + 8;
  }
  if (end_ < size && ftruncate(file_.get(), static_cast<off_t>(end_)) != 0) fail("shorten");
}

Checkpoint::~Checkpoint() { fsync(file_.get()); }

void Checkpoint::fail(const std::string& action) const {
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(),
                          "cannot " + action + " the checkpoint " + path_);
}

// A killed run may hold its lock for a moment. A file system without locks is used without.
void Checkpoint::lock() const {
  for (int tries = 0; flock(file_.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK; ++tries) {
    if (tries == 40) {
      throw InputError("the checkpoint " + path_ + " is in use by another run",
                       "wait for that run to end, or name another file");
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
}

void Checkpoint::check_header(const std::string& found, const std::string& expected) const {
  if (expected.starts_with(found)) return;  // Whole, or torn as it was first written.
  const std::size_t at = checkpoint_magic.size();
  std::string fault = "belongs to another system, seed, start system or sweep";
  std::string cure = "repeat the command that made it, or name another file";
  if (!found.starts_with(checkpoint_magic) || found.size() < expected.size()) {
    fault = "is not an isoroot checkpoint";
    cure = "name another file";
  } else if (get_word(found, at) > checkpoint_version) {
    fault =
        "has format " + std::to_string(get_word(found, at)) + ", which is newer than this isoroot";
    cure = "use a newer isoroot, or name another file";
  } else if (get_word(found, at + 16) != checksum(found.substr(0, at + 16))) {
    fault = "has a damaged header";
    cure = "delete it to start again, or name another file";
  }
  throw InputError("the file " + path_ + " " + fault, cure);
}

std::optional<Checkpoint::Record> Checkpoint::record_at(std::uint64_t offset,
                                                        std::uint64_t size) const {
  if (size - offset < record_head + 8) return std::nullopt;
  const std::uint64_t length = get_word(read(offset, 8), 0);
  if (length % 8 != 0 || length > size - offset - record_head - 8) return std::nullopt;
  const std::string bytes = read(offset, record_head + length + 8);
  const std::string_view body = std::string_view(bytes).substr(0, record_head + length);
  if (checksum(body) != get_word(bytes, body.size())) return std::nullopt;
  return Record{get_word(bytes, 8), get_word(bytes, 16), get_word(bytes, 24), offset + record_head,
                length};
}

std::string Checkpoint::result_of(const Record& record) const {
  return read(record.offset, record.length);
}

void Checkpoint::append(std::uint64_t key, std::uint64_t first, std::uint64_t last,
                        std::string_view result) {
  std::string bytes = to_bytes(result.size(), key, first, last);
  bytes.reserve(record_head + result.size() + 8);
  bytes += result;
  put_word(bytes, checksum(bytes));
  write(bytes);
  // A write outlives a killed process at once; only a dying machine needs more.
  const auto now = std::chrono::steady_clock::now();
  if (now - synced_ > std::chrono::seconds(5)) {
    if (fsync(file_.get()) != 0 && errno != EINVAL) fail("write");
    synced_ = now;
  }
}

std::string Checkpoint::read(std::uint64_t offset, std::uint64_t length) const {
  std::string bytes(length, '\0');
  for (std::size_t done = 0; done < length;) {
    const ssize_t count =
        pread(file_.get(), &bytes[done], length - done, static_cast<off_t>(offset + done));
    if (count == 0) errno = EIO;
    if (count <= 0 && errno != EINTR) fail("read");
    if (count > 0) done += static_cast<std::size_t>(count);
  }
  return bytes;
}

void Checkpoint::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = pwrite(file_.get(), bytes.data(), bytes.size(), static_cast<off_t>(end_));
    if (count == 0) errno = ENOSPC;
    if (count <= 0 && errno != EINTR) fail("write");
    if (count <= 0) continue;
    bytes.remove_prefix(static_cast<std::size_t>(count));
    end_ += static_cast<std::uint64_t>(count);
  }
}

}  // namespace isoroot

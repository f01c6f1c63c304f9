// An append-only file of finished jobs. docs/clusters.md gives the format.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace isoroot {

/// Failures of the file system throw std::system_error.
class Checkpoint {
 public:
  /// The paths [first, last] of the pass with that key, as far as the pass includes them.
  struct Record {
    std::uint64_t key = 0, first = 0, last = 0;
    std::uint64_t offset = 0, length = 0;  ///< Of the result in the file.
  };

  /// Opens or creates the file, and drops whatever follows its last whole record. A file that is
  /// no checkpoint, is newer, has another fingerprint or is in use gives an InputError, and is left
  /// as it was.
  Checkpoint(std::string path, std::uint64_t fingerprint);
  /// Flushes the file to the disk, if that can be done.
  ~Checkpoint();
  Checkpoint(const Checkpoint&) = delete;
  Checkpoint& operator=(const Checkpoint&) = delete;

  /// Those that the file held when it was opened.
  [[nodiscard]] const std::vector<Record>& records() const { return records_; }
  /// Threads may call this at once.
  [[nodiscard]] std::string result_of(const Record& record) const;
  /// One call at a time.
  void append(std::uint64_t key, std::uint64_t first, std::uint64_t last, std::string_view result);

 private:
  class File {
   public:
    explicit File(int descriptor) : descriptor_(descriptor) {}
    ~File();
    File(const File&) = delete;
    File& operator=(const File&) = delete;
    [[nodiscard]] int get() const { return descriptor_; }

   private:
    int descriptor_;
  };

  [[noreturn]] void fail(const std::string& action) const;
  void lock() const;
  void check_header(const std::string& found, const std::string& expected) const;
  [[nodiscard]] std::optional<Record> record_at(std::uint64_t offset, std::uint64_t size) const;
  [[nodiscard]] std::string read(std::uint64_t offset, std::uint64_t length) const;
  void write(std::string_view bytes);

  std::string path_;
  File file_;
  std::uint64_t end_ = 0;
  std::vector<Record> records_;
  std::chrono::steady_clock::time_point synced_ = std::chrono::steady_clock::now();
};

}  // namespace isoroot

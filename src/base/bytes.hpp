// The one layout of messages, checkpoints and fingerprints, the same on every machine.
//
// A number is a word of 64 bits, lowest byte first. A string is its length, then its bytes, padded
// to whole words. A list is its length, then its items. Any other type T needs functions
// put_item(ByteWriter&, const T&) and get_item(ByteReader&, T&).
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace isoroot {

inline void put_word(std::string& bytes, std::uint64_t word) {
  std::array<char, 8> little{};
  for (std::size_t k = 0; k < 8; ++k) little[k] = static_cast<char>(word >> (8 * k));
  bytes.append(little.data(), little.size());
}

/// There must be eight bytes from `offset` on.
[[nodiscard]] inline std::uint64_t get_word(std::string_view bytes, std::size_t offset) {
  std::uint64_t word = 0;
  for (std::size_t k = 0; k < 8; ++k) {
    word |= std::uint64_t{static_cast<unsigned char>(bytes[offset + k])} << (8 * k);
  }
  return word;
}

struct ByteWriter {
  template <class... Items>
  void put(const Items&... items) {
    (put_one(items), ...);
  }

  std::string bytes;

 private:
  void put_one(double x) { put(std::bit_cast<std::uint64_t>(x)); }
  void put_one(const std::string& text) {
    put(text.size());
    bytes.append(text).append(-text.size() % 8, '\0');
  }
  template <class T>
  void put_one(const std::vector<T>& list) {
    put(list.size());
    for (const T& item : list) put(item);
  }
  template <class T>
  void put_one(const T& item) {
    if constexpr (std::is_class_v<T>) {
      put_item(*this, item);
    } else {
      put_word(bytes, static_cast<std::uint64_t>(item));
    }
  }
};

/// Any bytes are safe to give. After a fault it reads zeros and empty lists.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  /// A fault, unless it holds. False if there has been any.
  bool require(bool holds) { return good_ = good_ && holds; }
  [[nodiscard]] bool has_more() const { return good_ && !rest_.empty(); }
  /// Whether all was read without a fault.
  [[nodiscard]] bool finished() const { return good_ && rest_.empty(); }
  /// Throws std::runtime_error unless it is `finished`.
  void finish() const {
    if (!finished())
      throw std::runtime_error("a message is malformed; does it come from the same program?");
  }

  std::uint64_t word() {
    return require(rest_.size() >= 8) ? get_word(std::exchange(rest_, rest_.substr(8)), 0) : 0;
  }
  /// Lists must be empty before.
  template <class... Items>
  void get(Items&... items) {
    (get_one(items), ...);
  }

 private:
  void get_one(double& x) { x = std::bit_cast<double>(word()); }
  void get_one(std::string& text) {
    const std::uint64_t size = word();
    if (!require(size <= rest_.size() / 8 * 8)) return;
    text = std::exchange(rest_, rest_.substr(size + -size % 8)).substr(0, size);
  }
  template <class T>
  void get_one(std::vector<T>& list) {
    const std::uint64_t count = word();
    if (require(count <= rest_.size() / 8)) list.reserve(count);
    for (std::size_t k = 0; k < count && good_; ++k) get(list.emplace_back());
  }
  template <class T>
  void get_one(T& item) {
    if constexpr (std::is_class_v<T>) {
      get_item(*this, item);
    } else {
      item = static_cast<T>(word());
    }
  }

  std::string_view rest_;
  bool good_ = true;
};

template <class... Items>
[[nodiscard]] std::string to_bytes(const Items&... items) {
  ByteWriter out;
  out.put(items...);
  return std::move(out.bytes);
}

/// Strings one after another, without their number.
[[nodiscard]] inline std::string pack_parts(const std::vector<std::string>& parts) {
  return to_bytes(parts).erase(0, 8);
}

/// Throws as `ByteReader::finish` does.
[[nodiscard]] inline std::vector<std::string> unpack_parts(std::string_view bytes) {
  std::vector<std::string> parts;
  ByteReader in(bytes);
  while (in.has_more()) in.get(parts.emplace_back());
  in.finish();
  return parts;
}

}  // namespace isoroot

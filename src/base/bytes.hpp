// Words of 64 bits as bytes, lowest first, on every machine.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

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

}  // namespace isoroot

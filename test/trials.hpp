// How often a property test repeats.
#pragma once

#include <algorithm>
#include <cstdint>

namespace isoroot::testing {

#ifdef __SANITIZE_ADDRESS__
inline constexpr bool is_sanitized = true;
#else
inline constexpr bool is_sanitized = false;
#endif

/// The sanitized build is many times slower, and a part of the trials reaches the same code.
/// Two remain, since tests often treat odd and even seeds differently.
constexpr std::uint64_t trials(std::uint64_t usual) {
  return is_sanitized ? std::max<std::uint64_t>(usual / 8, 2) : usual;
}

}  // namespace isoroot::testing

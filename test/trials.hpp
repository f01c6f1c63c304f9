// How often a property test repeats.
#pragma once

#include <algorithm>
#include <cstdint>

namespace isoroot::testing {

/// The sanitized build is many times slower, and a part of the trials reaches the same code.
/// Two remain, since tests often treat odd and even seeds differently.
constexpr std::uint64_t trials(std::uint64_t usual) {
#ifdef __SANITIZE_ADDRESS__
  return std::max<std::uint64_t>(usual / 8, 2);
#else
  return usual;
#endif
}

}  // namespace isoroot::testing

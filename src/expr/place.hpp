// Places in the text of a model, for messages.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "isoroot/system.hpp"

namespace isoroot {

/// Where something stands in a text, in the terms of InputError. Line 0 means that there is no
/// text.
struct Place {
  int line = 0, column = 0;
  std::string excerpt = {};
  std::size_t at = 0;  ///< In bytes.

  template <class Error = InputError>
  [[nodiscard]] Error error(std::string fault, std::string cure) const {
    return {std::move(fault), std::move(cure), line, column, excerpt};
  }
};

/// Of these bytes of a UTF-8 text, in one pass over it. A view of nothing at all stands for no
/// text.
[[nodiscard]] std::vector<Place> places_in(std::string_view text,
                                           const std::vector<std::size_t>& at);

/// A piece of the input in quotes, shortened to fit into a message.
[[nodiscard]] std::string quote(std::string_view text);

}  // namespace isoroot

// Errors and warnings that point into a text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "expr/place.hpp"

namespace isoroot::read {

/// A UTF-8 text, which must outlive this. Places are byte offsets into it.
class Source {
 public:
  explicit Source(std::string_view text) : text_(text) {}

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::string_view between(std::size_t from, std::size_t to) const {
    return text_.substr(from, to - from);
  }
  /// Counted from 1.
  [[nodiscard]] int line_of(std::size_t at) const;
  [[nodiscard]] InputError error_at(std::size_t at, std::string_view fault,
                                    std::string_view cure) const;
  [[noreturn]] void fail(std::size_t at, std::string_view fault, std::string_view cure) const;
  /// Throws `error` again, at `at` unless it has a place already.
  [[noreturn]] void locate(const InputError& error, std::size_t at) const;

  /// Keeps the first warning on each topic, which must be a literal, and counts the others.
  void warn(std::string_view topic, std::size_t at, std::string message);
  /// In the order of the text, each starting with its line and column.
  [[nodiscard]] std::vector<std::string> warnings() const;

 private:
  struct Warning {
    std::string_view topic;
    std::size_t at;
    std::string message;
    std::size_t more;
  };

  std::string_view text_;
  std::vector<Warning> warnings_;
};

}  // namespace isoroot::read

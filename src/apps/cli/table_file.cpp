#include "apps/cli/table_file.hpp"

#include <array>
#include <utility>

#include "expr/limits.hpp"
#include "isoroot/system.hpp"
#include "read/lex/text.hpp"

namespace isoroot::cli {

TableFile::TableFile(std::string path) : path_(std::move(path)), owned_(open_to_read(path_)) {
  static_cast<void>(read_more());
  find_encoding();
  advance();
}

bool TableFile::read_more() {
  constexpr std::size_t block_bytes = std::size_t{1} << 16;
  return read_block(owned_ ? owned_.get() : stdin, path_, block_bytes, bytes_);
}

void TableFile::find_encoding() {
  using namespace std::string_view_literals;
  for (const std::string_view mark :
       {"\xFF\xFE\0\0"sv, "\0\0\xFE\xFF"sv, "\xFF\xFE"sv, "\xFE\xFF"sv}) {
    if (!bytes_.starts_with(mark)) continue;
    mark_ = mark;
    bytes_.erase(0, mark.size());
    return;
  }
  if (const std::size_t zero = bytes_.find('\0'); zero < 2)
    mark_ = zero == 0 ? "\xFE\xFF" : "\xFF\xFE";
}

// A carriage return at the very end may be half of a line break. So the last character of the
// `searched` bytes, which had no break, is looked at again.
std::size_t TableFile::end_of_last_line(std::size_t searched) const {
  const std::size_t unit = std::max<std::size_t>(mark_.size(), 1);
  const std::size_t whole = bytes_.size() - bytes_.size() % unit;
  for (const char mark : {'\n', '\r'}) {
    std::string line_break(unit, '\0');
    (mark_.starts_with('\xFF') ? line_break.front() : line_break.back()) = mark;
    for (std::size_t end = whole; end >= unit && end + unit > searched; end -= unit) {
      if (bytes_.compare(end - unit, unit, line_break) == 0 && (mark == '\n' || end < whole))
        return end;
    }
  }
  return 0;
}

void TableFile::advance() {
  std::size_t end = 0;
  for (std::size_t searched = 0; end == 0 && bytes_.size() <= expr::max_file_bytes && read_more();
       searched = bytes_.size()) {
    end = end_of_last_line(searched);
  }
  if (end == 0) end = bytes_.size();
  if (end > expr::max_file_bytes)
    throw InputError("a line is longer than any row of a table",
                     "name a table of text, with one instance to a line");
  piece_ = end == 0 ? "" : read::decode_text(mark_ + bytes_.substr(0, end));
  bytes_.erase(0, end);
}

}  // namespace isoroot::cli

#include "read/tables/data_columns.hpp"

#include <set>

#include "base/words.hpp"
#include "read/lex/lexer.hpp"
#include "read/tables/value_table.hpp"

namespace isoroot::read {
namespace {

// As in t[i] and length(t).
std::vector<std::string> names_of_lists(std::string_view text) {
  std::set<std::string> names;
  for (Lexer lexer(text); lexer.peek().kind != Kind::end;) {
    const Token word = lexer.take();
    if (word.kind != Kind::name) continue;
    if (lexer.peek().opens('[')) names.emplace(word.text);
    if (!is_among(word.text, "length min max norm") || !lexer.accept(Kind::open)) continue;
    if (lexer.peek().kind == Kind::name && lexer.second().kind == Kind::close)
      names.emplace(lexer.peek().text);
  }
  return {names.begin(), names.end()};
}

}  // namespace

std::vector<DataColumn> data_columns(std::string_view text, std::string_view bytes) {
  const std::string table = decode(bytes, max_file_bytes).text;
  const std::vector<std::string> names = names_of_lists(text);
  Header header = find_header(table, names, false);
  if (header.names.empty()) header = find_header(table, names, true);
  if (header.names.empty()) {
    throw InputError("no column of the table is headed by a list of the text" +
                         (names.empty() ? "" : " (" + joined(names) + ")"),
                     "put the lists' names in a header above the numbers, and use them as in t[i]");
  }
  std::vector<DataColumn> columns;
  for (const std::string& name : header.names) columns.push_back({name, {}});
  ValueTable reader(header, [&](const std::vector<std::string>& row) {
    if (columns[0].numbers.size() == max_data_rows)
      over_limit("the number of rows", max_data_rows, "leave out the rows that are not needed");
    for (std::size_t k = 0; k < row.size(); ++k) columns[k].numbers.push_back(row[k]);
  });
  reader.read(table);
  reader.finish();
  return columns;
}

}  // namespace isoroot::read

#include "read/tables/value_table.hpp"

#include <doctest/doctest.h>

#include <string>

#include "base/words.hpp"
#include "family/values.hpp"

namespace isoroot {
namespace {

// The values of a and w, row by row; or the line and the fault.
std::string table_as_read(const std::string& text) {
  try {
    const read::Header header = read::find_header(text, {"a", "w"}, true);
    std::string rows = joined(header.names) + ":";
    read::ValueTable table(header, [&](const Values& row) {
      for (const std::string& value : row) rows += " " + ExactValue(value).text();
      rows += ";";
    });
    table.read(text);
    table.finish();
    return rows;
  } catch (const InputError& error) {
    return std::to_string(error.line) + ": " + error.fault;
  }
}

TEST_CASE("a table of values is read as people and spreadsheets save it") {
  for (const char* text :
       {"a,w\n1.5,-2\n0.25,1e3\n", "a;w\n1,5;-2\n0,25;1000", "a\tw\n1,5\t-2\n\t\n0,25\t1E+03\n",
        "  a    w\n 1.5  -2\n 1/4  1000  # far\n",
        "\"a\",\"w\"\n\"1,5\",\"-2\"\n\"0,25\",\"1000\"\n",
        "Values of w\n\nid,a,note,w,\n#1,1.5,\"one,\ntwo\",-2,\n,,,,\n#2,0.25,,1000,\n",
        "sep=;\nA (m);W [1/s]\n1.5;\u22122\n.25;+1000\n",
        "# a w\n1.5 -2\n# then w rises\n0.25 1000\n",
        "| a | w |\n|---|---|\n| 1.5 | -2 |\n| 0.25 | 1000 |\n", ",a,w\n0,1.5,-2\n1,0.25,1000\n"}) {
    CAPTURE(text);
    CHECK(table_as_read(text) == "a, w: 1.5 -2; 0.25 1000;");
  }
  CHECK(table_as_read("w\n0,5\n1,250\n") == "w: 0.5; 1.25;");
}

TEST_CASE("a bad row is refused with its number") {
  CHECK(table_as_read("a,w\n1,2\n\n3,\n") == "4: row 4: there is no value for 'w'");
  CHECK(table_as_read("a,w\n1,2\n3\n") == "3: row 3: there is no value for 'w'");
  CHECK(table_as_read("a,w\n1,5%\n") == "2: row 2: '5%' is not a number, for 'w'");
  CHECK(table_as_read("a,w\n1,5,2,5\n") == "2: row 2: it has more than the header's 2 cells");
  CHECK(
      table_as_read("a,w\n1,2\n#DIV/0!,2\n").starts_with("3: row 3: '#DIV/0!' is a spreadsheet's"));
  CHECK(table_as_read("a,w\n1,\"1,234\"\n").starts_with("2: row 2: the comma in '1,234' may"));
  CHECK(table_as_read("a;w\n1,5;2\n1.234;2\n").starts_with("3: row 3: the table has both"));
  CHECK(table_as_read("a,w,note\n1,2,\"open\n3,4,\n") == "2: row 2: a quote is never closed");
  CHECK(table_as_read("a,w,a\n1,2,3\n") == "1: 'a' heads two columns");
  CHECK(table_as_read("a,w\n") == "0: the table has no row of values");
}

}  // namespace
}  // namespace isoroot

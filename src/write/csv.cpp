// The roots as a table of comma-separated values.
#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "write/value.hpp"
#include "write/write.hpp"

namespace isoroot {
namespace write {
namespace {

// An apostrophe keeps a spreadsheet from reading the cell as a formula.
std::string csv_text(std::string text) {
  if (text.find_first_of("=+-@ \t\r\n") == 0) text.insert(text.begin(), '\'');
  if (text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

// Every cell is followed by a comma, until the row is ended.
void add_csv_headings(std::string& out, const std::string& name) {
  for (const char* part : {"", " lower", " upper"}) out.append(csv_text(name + part)).append(",");
}

void add_csv_side(std::string& out, const Side& side) {
  out.append(value_of(side).to_string()).append(",");
  out.append(side.lower).append(",").append(side.upper).append(",");
}

void end_csv_row(std::string& out) {
  if (out.ends_with(',')) out.pop_back();
  out += '\n';
}

}  // namespace
}  // namespace write

std::string to_csv(const Result& result) {
  const std::vector<RealRoot>& roots = result.real_roots;
  const bool complex = !result.nonreal_roots.empty();
  const bool multiple = std::any_of(roots.begin(), roots.end(),
                                    [](const RealRoot& root) { return root.multiplicity > 1; });
  const bool border = std::ranges::any_of(roots, &RealRoot::on_border);

  // The added headings hold a blank, so none of them is the name of an unknown.
  std::string out;
  for (const std::string& name : result.variables) {
    write::add_csv_headings(out, name);
    if (complex) write::add_csv_headings(out, name + " imaginary");
  }
  if (multiple) out += "root multiplicity,";
  if (border) out += "on border,";
  write::end_csv_row(out);

  for (const RealRoot& root : roots) {
    for (const Side& side : root.box) {
      write::add_csv_side(out, side);
      if (complex) out += "0,0,0,";
    }
    if (multiple) out += std::to_string(root.multiplicity) + ",";
    if (border) out += root.on_border ? "true," : "false,";
    write::end_csv_row(out);
  }
  for (const NonrealRoot& root : result.nonreal_roots) {
    for (std::size_t k = 0; k < root.real.size(); ++k) {
      write::add_csv_side(out, root.real[k]);
      write::add_csv_side(out, root.imaginary[k]);
    }
    if (multiple) out += ",";
    if (border) out += ",";
    write::end_csv_row(out);
  }
  return out;
}

}  // namespace isoroot

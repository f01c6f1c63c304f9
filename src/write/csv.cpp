// The roots as a table of comma-separated values.
#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "write/optimum.hpp"
#include "write/range.hpp"
#include "write/sweep.hpp"
#include "write/value.hpp"
#include "write/words.hpp"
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
  out.append(is_finite(side) ? value_of(side).to_string() : "").append(",");
  out.append(side.lower).append(",").append(side.upper).append(",");
}

const char* stability_cell(std::optional<bool> stable) {
  return !stable.has_value() ? "," : *stable ? "true," : "false,";
}

void end_csv_row(std::string& out) {
  if (out.ends_with(',')) out.pop_back();
  out += '\n';
}

// The added headings hold a blank, so none of them is the name of an unknown.
std::string csv_headings(const std::vector<std::string>& variables, const CsvColumns& columns) {
  std::string out;
  for (const std::string& name : variables) {
    add_csv_headings(out, name);
    if (columns.imaginary) add_csv_headings(out, name + " imaginary");
  }
  if (columns.multiplicity) out += "root multiplicity,";
  if (columns.border) out += "on border,";
  if (columns.stable) out += "is stable,";
  return out;
}

// Each row stands between the same cells.
std::string csv_rows(const Result& result, const CsvColumns& columns, std::string_view before,
                     std::string_view after) {
  std::string out;
  for (const RealRoot& root : result.real_roots) {
    out += before;
    for (const Side& side : root.box) {
      add_csv_side(out, side);
      if (columns.imaginary) out += "0,0,0,";
    }
    if (columns.multiplicity) out += std::to_string(root.multiplicity) + ",";
    if (columns.border) out += root.on_border ? "true," : "false,";
    if (columns.stable) out += stability_cell(root.stable);
    end_csv_row(out += after);
  }
  for (const NonrealRoot& root : result.nonreal_roots) {
    out += before;
    for (std::size_t k = 0; k < root.real.size(); ++k) {
      add_csv_side(out, root.real[k]);
      add_csv_side(out, root.imaginary[k]);
    }
    if (columns.multiplicity) out += ",";
    if (columns.border) out += ",";
    if (columns.stable) out += ",";
    end_csv_row(out += after);
  }
  return out;
}

}  // namespace
}  // namespace write

std::string to_csv(const Result& result) {
  const std::vector<RealRoot>& roots = result.real_roots;
  const CsvColumns columns{
      !result.nonreal_roots.empty(),
      std::ranges::any_of(roots, [](const RealRoot& root) { return root.multiplicity != 1; }),
      has_border(result),
      std::ranges::any_of(roots, [](const RealRoot& root) { return root.stable.has_value(); })};
  std::string out = write::csv_headings(result.variables, columns);
  write::end_csv_row(out);
  return out + write::csv_rows(result, columns, "", "");
}

std::string to_csv(const Optimum& optimum) {
  std::string out = write::csv_headings(optimum.variables, {}) +
                    "objective value,objective value lower,objective value upper\n";
  for (const Optimizer& optimizer : optimum.optimizers) {
    for (const Side& side : optimizer.box) write::add_csv_side(out, side);
    write::add_csv_side(out, optimum.objective.value_or(Side{"-inf", "inf"}));
    write::end_csv_row(out);
  }
  return out;
}

std::string to_csv(const RangeResult& result) {
  const bool has_stability = std::ranges::any_of(
      result.branches, [](const Branch& branch) { return branch.stable.has_value(); });
  std::string out = write::csv_text(result.parameter) + ',';
  for (const std::string& name : result.variables) out += write::csv_text(name) + ',';
  out += has_stability ? "branch number,is stable\n" : "branch number\n";
  for (const Branch& branch : result.branches) {
    std::string end = std::to_string(&branch - result.branches.data() + 1) + ',';
    if (has_stability) end += write::stability_cell(branch.stable);
    for (const std::vector<double>& point : branch.points) {
      for (const double x : point) {
        std::array<char, 32> text{};
        out.append(text.data(), std::to_chars(text.data(), text.data() + text.size(), x).ptr) +=
            ',';
      }
      write::end_csv_row(out += end);
    }
  }
  return out;
}

std::string sweep_csv_header(const std::vector<std::string>& parameters,
                             const std::vector<std::string>& variables, const CsvColumns& columns) {
  std::string out;
  for (const std::string& name : parameters) out += write::csv_text(name) + ',';
  return out + write::csv_headings(variables, columns) + "completeness\n";
}

std::string sweep_csv_rows(const Result& result, const CsvColumns& columns) {
  std::string values;
  for (const ParameterValue& parameter : result.parameters) values += parameter.value + ',';
  const std::string_view verdict = write::verdict_name(result.completeness);
  std::string out = write::csv_rows(result, columns, values, verdict);
  if (!out.empty()) return out;
  const std::size_t cells = result.variables.size() * (columns.imaginary ? 6 : 3) +
                            (columns.multiplicity ? 1 : 0) + (columns.border ? 1 : 0) +
                            (columns.stable ? 1 : 0);
  return values.append(cells, ',').append(verdict) + '\n';
}

}  // namespace isoroot

// The answer in words and tables.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "write/fixed.hpp"
#include "write/table.hpp"
#include "write/value.hpp"
#include "write/words.hpp"
#include "write/write.hpp"

namespace isoroot {
namespace write {
namespace {

constexpr std::int64_t most_plain_zeros = 20;
constexpr std::size_t most_failed_paths = 10;

std::string verdict_line(const Result& result, bool in_region) {
  const std::size_t count = result.real_roots.size();
  const bool border = std::ranges::any_of(result.real_roots, &RealRoot::on_border);
  const bool region = in_region || border || result.outside_region > 0;
  const std::string where = !region  ? ""
                            : border ? " in the region or at its border"
                                     : " in the region";
  const std::string there = region ? " in it" : "";
  const std::string found = counted(count, "real root") + where;
  std::string line;
  if (result.completeness == Completeness::proved) {
    line = count == 0 ? "No real roots" + where : found + ", and there are no others" + there;
    line += " (proved";
  } else if (result.completeness == Completeness::numerical) {
    line = count == 0 ? "No real roots found" + where + ", and no sign of any"
                      : found + ", and no sign of others" + there;
    line += " (numerical, not proved";
  } else {
    line = count == 0 ? "No real roots isolated" + where + ", but there may be some"
                      : found + ", and there may be others";
    line += " (incomplete";
  }
  return line + (result.evidence.empty() ? "" : ": ") + result.evidence + ")\n";
}

// Turns sides into the cells of tables, and explains them afterwards.
class Cells {
 public:
  std::string real(const Side& side) {
    const Decimal value = value_of(side);
    if (value.digits.is_zero() && value.place < 0 && value.place >= -most_plain_zeros) {
      return "0." + std::string(-value.place, '0');
    }
    std::string text = value.to_string();
    if (short_zero_.empty() && text.starts_with("0e")) short_zero_ = text;
    return text;
  }

  std::string complex(const Side& real_part, const Side& imaginary_part) {
    const std::string first = real(real_part);
    return sum(first, real(imaginary_part));
  }

  static std::string sum(const std::string& real_part, const std::string& imaginary_part) {
    const bool minus = imaginary_part.starts_with('-');
    return real_part + (minus ? " - " : " + ") + imaginary_part.substr(minus ? 1 : 0) + "i";
  }

  [[nodiscard]] std::string footnote() const {
    std::string text =
        "Each value is correct to within one unit in its last digit; --json gives the boxes.\n";
    if (short_zero_.empty()) return text;
    return text + short_zero_ + " stands for a value within 1" + short_zero_.substr(1) + " of 0.\n";
  }

 private:
  std::string short_zero_;
};

std::string root_note(const RealRoot& root) {
  std::string note;
  if (root.multiplicity > 1) note = "multiplicity " + std::to_string(root.multiplicity);
  if (root.on_border) note += note.empty() ? "at the region's border" : ", at the region's border";
  return note;
}

std::string root_tables(const Result& result) {
  Cells cells;
  std::string out;
  std::vector<Row> rows;
  for (const RealRoot& root : result.real_roots) {
    Row& row = rows.emplace_back(Row{{}, root_note(root)});
    for (const Side& side : root.box) row.cells.push_back(cells.real(side));
  }
  if (!rows.empty()) out += '\n' + table(result.variables, rows, "root");

  rows.clear();
  for (const NonrealRoot& root : result.nonreal_roots) {
    Row& row = rows.emplace_back();
    for (std::size_t k = 0; k < root.real.size(); ++k) {
      row.cells.push_back(cells.complex(root.real[k], root.imaginary[k]));
    }
  }
  if (!rows.empty()) {
    out += '\n' + counted(rows.size(), "non-real root") + ":\n";
    out += table(result.variables, rows, "non-real root");
  }
  if (!out.empty()) out += '\n' + cells.footnote();
  if (std::ranges::any_of(result.real_roots, &RealRoot::on_border)) {
    out += "A root at the region's border may lie on it, just inside or just outside.\n";
  }
  if (const std::uint64_t count = result.outside_region; count > 0) {
    out += out.empty() ? "\n" : "";
    out += (result.real_only ? "At least " : "") + counted(count, "real root") +
           (count == 1 ? " is" : " are") + " outside the region.\n";
  }
  return out;
}

std::string what_is_open(const Unresolved& open) {
  switch (open.kind) {
    case Unresolved::Kind::singular:
      return open.multiplicity > 0
                 ? "A singular root of estimated multiplicity " + std::to_string(open.multiplicity)
                 : "A singular root";
    case Unresolved::Kind::not_isolated:
      return "Roots that are not isolated, but form a curve or surface";
    case Unresolved::Kind::stopped:
      return "The run was stopped before it finished";
    case Unresolved::Kind::not_searched:
      return "Other roots were not searched for";
    case Unresolved::Kind::path_failure:
      break;
  }
  return "A path that did not end at a proved root";
}

std::string unresolved_item(const Unresolved& open, const std::vector<std::string>& names) {
  std::vector<std::string> values = open.exact;
  if (values.empty()) {
    for (const ComplexDecimal& z : open.near) {
      const bool real = Decimal::parse(z.imaginary).digits.is_zero();
      values.push_back(real ? z.real : Cells::sum(z.real, z.imaginary));
    }
  }
  std::string out = "- " + what_is_open(open);
  if (!open.box.empty()) {
    values.clear();
    for (const Side& side : open.box) values.push_back(side.lower + " to " + side.upper);
    return out + ". What is left of the region lies within\n" + block(names, values, "    ");
  }
  if (values.empty()) return out + ".\n";
  out += open.exact.empty() ? ", near" : ", at";
  std::string point;
  for (std::size_t k = 0; k < names.size(); ++k) {
    point += (k == 0 ? " " : ", ") + names[k] + " = " + values[k];
  }
  const bool fits = characters(out) + characters(point) <= line_width;
  out += fits ? point + "\n" : '\n' + block(names, values, "    ");
  if (!open.exact.empty()) out += "  This rational point satisfies the equations exactly.\n";
  return out;
}

std::string unresolved_list(const Result& result) {
  if (result.unresolved.empty()) return "";
  std::string out = "\nUnresolved:\n";
  std::size_t failed = 0;
  for (const Unresolved& open : result.unresolved) {
    if (open.kind == Unresolved::Kind::path_failure && ++failed > most_failed_paths) continue;
    out += unresolved_item(open, result.variables);
  }
  if (failed <= most_failed_paths) return out;
  return out + "- " + counted(failed - most_failed_paths, "more path") +
         " that did not end at a proved root; --json lists all.\n";
}

std::string explanation_table(const std::vector<RealRoot>& roots) {
  if (std::none_of(roots.begin(), roots.end(),
                   [](const RealRoot& root) { return root.explanation.has_value(); })) {
    return "";
  }
  std::vector<Row> rows;
  for (const RealRoot& root : roots) {
    const RootExplanation e = root.explanation.value_or(RootExplanation{});
    Row& row = rows.emplace_back();
    row.cells = {e.inverse_norm,       e.lipschitz,       e.newton_step, e.h,
                 e.kantorovich_radius, e.empirical_radius};
    std::replace(row.cells.begin(), row.cells.end(), std::string(), std::string("none"));
  }
  return "\nThe paper's quantities at each real root (estimates, not part of the proof):\n" +
         table({"B", "K", "eta", "h", "Kantorovich radius", "empirical radius"}, rows, "root");
}

std::string statistics_list(const Statistics& s, std::uint64_t nonreal_count) {
  const auto seconds = [](double time) { return fixed(time, 4) + " s"; };
  std::vector<std::pair<std::string, std::string>> lines = {
      {"start system", s.start_system.empty() ? "none" : s.start_system},
      {"instruction set", s.instruction_set.empty() ? "none" : s.instruction_set},
      {"paths", std::to_string(s.paths)},
      {"  with no finite end", std::to_string(s.paths_diverged)},
      {"paths in later passes", std::to_string(s.paths_retracked)},
      {"Newton steps", std::to_string(s.newton_steps)},
      {"highest precision", std::to_string(s.precision) + " bits"},
      {"non-real roots proved", std::to_string(nonreal_count)},
      {"non-real by Algorithm 2", std::to_string(s.nonreal_empirical)},
      {"preparing", seconds(s.preparing_seconds)},
      {"counting", seconds(s.counting_seconds)},
      {"tracking", seconds(s.tracking_seconds)},
      {"proving", seconds(s.proving_seconds)}};
  for (const StageTime& time : s.stages)
    lines.emplace_back("stage: " + time.stage, seconds(time.seconds));
  std::size_t width = 0;
  for (const auto& line : lines) width = std::max(width, line.first.size());
  std::string out = "\nStatistics:\n";
  for (const auto& [label, value] : lines) {
    out.append("  ").append(label).append(width + 2 - label.size(), ' ').append(value) += '\n';
  }
  return out;
}

}  // namespace
}  // namespace write

std::string to_text(const Result& result, bool in_region) {
  std::string out = write::verdict_line(result, in_region);
  out += write::root_tables(result);
  out += write::unresolved_list(result);
  out += write::explanation_table(result.real_roots);
  if (result.statistics) out += write::statistics_list(*result.statistics, result.nonreal_count);
  return out;
}

}  // namespace isoroot

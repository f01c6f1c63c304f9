// The answer in words and tables.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "poly/system_access.hpp"
#include "poly/tolerances.hpp"
#include "read/read.hpp"
#include "write/curve_advice.hpp"
#include "write/fixed.hpp"
#include "write/table.hpp"
#include "write/tolerance_text.hpp"
#include "write/value.hpp"
#include "write/value_text.hpp"
#include "write/words.hpp"
#include "write/write.hpp"

namespace isoroot {
namespace write {
namespace {

constexpr std::size_t most_failed_paths = 10;

// What an incomplete answer says of the roots that it does not list.
std::string open_count(const Result& result, const std::string& where) {
  const std::size_t count = result.real_roots.size();
  const std::string found = counted(count, "real root") + where;
  const std::vector<Unresolved>& open = result.unresolved;
  if (std::ranges::any_of(open, &Unresolved::infinitely_many)) {
    return "Infinitely many real roots" + where + ", of which " +
           (count == 0 ? "none was" : std::to_string(count) + (count == 1 ? " was" : " were")) +
           " isolated";
  }
  const auto known =
      static_cast<std::size_t>(std::ranges::count_if(open, &Unresolved::is_real_root));
  if (has_unresolved(result, Unresolved::Kind::not_isolated)) {
    if (known > 0) {
      return count == 0 ? "At least " + counted(known, "real root") + where +
                              ", and perhaps a whole curve of them"
                        : found + ", at least " + std::to_string(known) +
                              " more, and perhaps a whole curve of them";
    }
    return count == 0
               ? "No real roots isolated" + where + ", but there may be a whole curve of them"
               : found + ", and there may be a whole curve of others";
  }
  if (known > 0) {
    return (count == 0 ? counted(known, "real root") + where
                       : found + ", " + std::to_string(known) + " more") +
           (known == 1 ? " that exists but has no box" : " that exist but have no box") +
           ", and there may be others";
  }
  return count == 0 ? "No real roots isolated" + where + ", but there may be some"
                    : found + ", and there may be others";
}

// How many roots, where, and whether that is proved; and on a second line, why.
std::string verdict_lines(const Result& result, bool in_region) {
  const std::size_t count = result.real_roots.size();
  const bool border = has_border(result);
  const bool region = in_region || border || result.outside_region > 0;
  const std::string where = (!region  ? ""
                             : border ? " in the region or at its border"
                                      : " in the region") +
                            words_on_turns(result.turns);
  const std::string there = !result.turns.empty() ? " there" : region ? " in it" : "";
  const std::string found = counted(count, "real root") + where;
  const auto lines = [&](const std::string& first, const std::string& label) {
    return first + '\n' + (result.evidence.empty() ? "" : label + ": " + result.evidence + ".\n");
  };
  if (result.completeness == Completeness::proved) {
    return lines(
        (count == 0 ? "No real roots" + where : found + ", and there are no others" + there) +
            " (proved)",
        "Proof");
  }
  if (result.completeness == Completeness::numerical) {
    return lines((count == 0 ? "No real roots found" + where + ", and no sign of any"
                             : found + ", and no sign of others" + there) +
                     " (numerical, not proved)",
                 "Evidence");
  }
  return lines(open_count(result, where) + " (incomplete)", "Reason");
}

std::string complex_text(const std::string& real_part, const std::string& imaginary_part) {
  const bool minus = imaginary_part.starts_with('-');
  return real_part + (minus ? " - " : " + ") + imaginary_part.substr(minus ? 1 : 0) + "i";
}

std::string root_note(const RealRoot& root) {
  std::string note;
  if (root.multiplicity > 1) note = "multiplicity " + std::to_string(root.multiplicity);
  if (root.multiplicity == 0) note = "multiplicity not known";
  if (root.on_border) note += note.empty() ? "at the region's border" : ", at the region's border";
  if (root.stable)
    note.append(note.empty() ? "" : ", ").append(*root.stable ? "stable" : "unstable");
  return note;
}

std::vector<Row> real_rows(const std::vector<RealRoot>& roots, const TextStyle& style) {
  std::vector<std::vector<Decimal>> values;
  for (const RealRoot& root : roots) {
    std::ranges::transform(root.box, std::back_inserter(values.emplace_back()), value_of);
  }
  std::vector<Row> rows;
  for (std::vector<std::string>& cells : distinct_texts(values, style)) {
    const std::size_t k = rows.size();
    for (std::size_t j = 0; j < cells.size() && !style.exact.empty(); ++j) {
      if (const std::optional<Rational>& exact = style.exact[k][j]) cells[j] = number_text(*exact);
    }
    rows.push_back({std::move(cells), root_note(roots[k])});
  }
  return rows;
}

std::vector<Row> nonreal_rows(const std::vector<NonrealRoot>& roots, const TextStyle& style) {
  std::vector<std::vector<Decimal>> values;
  for (const NonrealRoot& root : roots) {
    std::ranges::transform(root.real, std::back_inserter(values.emplace_back()), value_of);
    std::ranges::transform(root.imaginary, std::back_inserter(values.back()), value_of);
  }
  std::vector<Row> rows;
  for (const std::vector<std::string>& parts : distinct_texts(values, style)) {
    Row& row = rows.emplace_back();
    const std::size_t n = parts.size() / 2;
    for (std::size_t j = 0; j < n; ++j) row.cells.push_back(complex_text(parts[j], parts[n + j]));
  }
  return rows;
}

std::string footnote(const Result& result, const TextStyle& style) {
  const auto is_exact = [](const ExactCoordinates& root) {
    return std::count(root.begin(), root.end(), std::nullopt) == 0;
  };
  if (result.nonreal_roots.empty() && !style.exact.empty() &&
      std::ranges::all_of(style.exact, is_exact)) {
    return "Each value is exact.\n";
  }
  return "Each value is correct to within one unit in its last digit; --json gives the boxes.\n";
}

std::string root_tables(const Result& result, const TextStyle& style) {
  if (has_influences(result)) return tolerance_tables(result, style);
  std::string out;
  if (!result.real_roots.empty()) {
    out += '\n' + table(result.variables, real_rows(result.real_roots, style), "root");
  }
  if (!result.nonreal_roots.empty()) {
    out += '\n' + counted(result.nonreal_roots.size(), "non-real root") + ":\n";
    out += table(result.variables, nonreal_rows(result.nonreal_roots, style), "non-real root");
  }
  if (!out.empty()) out += '\n' + footnote(result, style);
  if (!out.empty() && result.variables.size() > longest_block)
    out += "Each root is shortened here: --csv and --json have all of its values.\n";
  if (has_border(result)) {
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
  return open.near.empty() ? "A root may be missing, and no place is known"
                           : "No root could be proved or excluded";
}

std::string unresolved_item(const Unresolved& open, const std::vector<std::string>& names) {
  std::vector<std::string> values = open.exact;
  if (values.empty()) {
    for (const ComplexDecimal& z : open.near) {
      const bool real = Decimal::parse(z.imaginary).digits.is_zero();
      values.push_back(real ? z.real : complex_text(z.real, z.imaginary));
    }
  }
  std::string out = "- " + what_is_open(open);
  if (!open.box.empty()) {
    values.clear();
    std::ranges::transform(open.box, std::back_inserter(values), range_text);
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
  if (open.exact.empty() && open.is_real_root) out += "  A real root is proved to lie there.\n";
  if (open.infinitely_many) out += "  A real curve of roots is proved to pass through it.\n";
  return out;
}

// It tells places apart whose blocks are shortened.
std::string place_in_full(const Unresolved& open) {
  std::string text;
  if (std::max(open.near.size(), open.box.size()) <= longest_block) return text;
  for (const ComplexDecimal& z : open.near) text += complex_text(z.real, z.imaginary);
  for (const Side& side : open.box) text.append(range_text(side)) += ',';
  return text;
}

std::string unresolved_list(const Result& result, const TextStyle& style) {
  if (result.unresolved.empty()) return "";
  std::string out = "\nUnresolved:\n";
  std::set<std::string> listed;
  std::size_t failed = 0;
  for (const Unresolved& open : result.unresolved) {
    const std::string item = unresolved_item(open, result.variables);
    if (!listed.insert(item + place_in_full(open)).second) continue;
    const bool is_a_place = open.kind == Unresolved::Kind::path_failure && !open.near.empty();
    if (is_a_place && ++failed > most_failed_paths) continue;
    out += item;
  }
  if (failed > most_failed_paths) {
    out += "- " + counted(failed - most_failed_paths, "more place") +
           " at which no root could be proved or excluded; --json lists all.\n";
  }
  const auto has_place = [](const Unresolved& open) {
    return !open.near.empty() || !open.box.empty() || !open.exact.empty();
  };
  if (result.variables.size() > longest_block && std::ranges::any_of(result.unresolved, has_place))
    out += "Each place is shortened here: --json has all of its values.\n";
  if (!style.removes_curve.empty()) {
    out += "If the roots on the curve are not wanted, the condition " + style.removes_curve +
           " removes them.\n";
  }
  return out;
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

std::string statistics_list(const Statistics& s, const Result& result) {
  const auto seconds = [](double time) { return fixed(time, 4) + " s"; };
  const bool has_paths = !s.start_system.empty() || s.paths > 0;
  std::vector<std::pair<std::string, std::string>> lines;
  const auto line = [&](bool applies, const char* label, const std::string& value) {
    if (applies) lines.emplace_back(label, value);
  };
  line(has_paths, "start system", s.start_system.empty() ? "none" : s.start_system);
  line(true, "instruction set", s.instruction_set.empty() ? "none" : s.instruction_set);
  line(has_paths, "paths", std::to_string(s.paths));
  line(has_paths, "  with no finite end", std::to_string(s.paths_diverged));
  line(has_paths, "paths in later passes", std::to_string(s.paths_retracked));
  line(has_paths, "Newton steps", std::to_string(s.newton_steps));
  line(true, "highest precision", std::to_string(s.precision) + " bits");
  line(has_paths || !result.real_only, "non-real roots proved",
       std::to_string(result.nonreal_count));
  line(has_paths, "non-real by Algorithm 2", std::to_string(s.nonreal_empirical));
  line(true, "preparing", seconds(s.preparing_seconds));
  line(has_paths || s.counting_seconds > 0, "counting", seconds(s.counting_seconds));
  line(has_paths || s.tracking_seconds > 0, "tracking", seconds(s.tracking_seconds));
  line(true, "proving", seconds(s.proving_seconds));
  for (const StageTime& time : s.stages)
    lines.emplace_back("stage: " + time.stage, seconds(time.seconds));
  std::size_t width = 0;
  for (const auto& [label, value] : lines) width = std::max(width, label.size());
  std::string out = "\nStatistics:\n";
  for (const auto& [label, value] : lines) {
    out.append("  ").append(label).append(width + 2 - label.size(), ' ').append(value) += '\n';
  }
  return out;
}

}  // namespace
}  // namespace write

std::string to_text(const Result& result, const TextStyle& style) {
  std::string out = write::verdict_lines(result, style.in_region);
  out += write::root_tables(result, style);
  out += write::unresolved_list(result, style);
  out += write::explanation_table(result.real_roots);
  if (result.statistics) out += write::statistics_list(*result.statistics, result);
  return out;
}

std::string to_text(const System& system, const Options& options, const Result& result,
                    std::vector<ExactCoordinates> exact, const Stop& stop) {
  const WrittenSystem& written = SystemAccess::exact(system);
  TextStyle style = write::style_for(options);
  style.in_region = style.in_region || !written.conditions.empty();
  style.exact = std::move(exact);
  if (!has_tolerances(written))
    style.removes_curve = condition_that_removes_curve(system, options, result, stop);
  return to_text(result, style);
}

}  // namespace isoroot

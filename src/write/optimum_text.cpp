// An optimum in words and tables.
#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "write/fixed.hpp"
#include "write/optimum.hpp"
#include "write/table.hpp"
#include "write/value.hpp"
#include "write/value_text.hpp"
#include "write/words.hpp"

namespace isoroot {
namespace write {
namespace {

using End = Optimum::End;

// A side is shown as one value if that has this many digits, or decimals where it is 0.
constexpr std::int64_t least_shown_digits = 3;
constexpr std::size_t most_listed_optimizers = 100;
constexpr std::size_t most_listed_ranges = 4;  // Of more boxes, only the hull is shown.
constexpr std::int64_t digits_of_residuals = 4, digits_of_ranges = 6;

bool reads_as_value(const Side& side) {
  if (!is_finite(side)) return false;
  const Decimal value = value_of(side);
  return side.lower == side.upper ||
         (value.digits.is_zero() ? -value.place : digit_count(value.digits)) >= least_shown_digits;
}

bool reads_as_point(const Optimizer& optimizer) {
  return std::ranges::all_of(optimizer.box, reads_as_value);
}

bool has_ends(const Optimizer& optimizer) { return std::ranges::all_of(optimizer.box, is_finite); }

bool is_end_below(const std::string& a, const std::string& b) {
  if (a == b || a == "inf" || b == "-inf") return false;
  return a == "-inf" || b == "inf" ||
         Decimal::parse(a).to_rational() < Decimal::parse(b).to_rational();
}

// Outwards, to that many significant digits.
Side widened_to(std::int64_t digits, Side side) {
  for (std::string* const end : {&side.lower, &side.upper}) {
    if (end->ends_with("inf")) continue;
    const Decimal exact = Decimal::parse(*end);
    const std::int64_t surplus = digit_count(exact.digits) - digits;
    if (surplus <= 0) continue;
    Decimal shown = exact.at_place(exact.place + surplus);
    const int outwards = end == &side.lower ? -1 : 1;
    if ((exact.to_rational() - shown.to_rational()).sign() == outwards) shown.digits += outwards;
    *end = shown.to_string();
  }
  return side;
}

class OptimumWriter {
 public:
  OptimumWriter(const Optimum& optimum, const Options& options)
      : optimum_(optimum),
        style_(style_for(options)),
        has_gap_(!options.gap.empty()),
        where_((style_.in_region ? " in the region" : "") + words_on_turns(optimum.turns)),
        lists_points_(optimum.end == End::found && !optimum.optimizers.empty() &&
                      optimum.optimizers.size() <= most_listed_optimizers &&
                      std::ranges::all_of(optimum.optimizers, reads_as_point)) {}

  [[nodiscard]] std::string text() const {
    const bool is_proved = optimum_.completeness == Completeness::proved;
    std::string out = verdict() + " (" + std::string(verdict_name(optimum_.completeness)) + ")\n";
    if (!optimum_.evidence.empty())
      out += (is_proved ? "Proof: " : "Reason: ") + optimum_.evidence + ".\n";
    out += lists_points_ ? points() : best_point() + ranges();
    out += residuals();
    if (lists_points_ || !optimum_.best_point.empty()) {
      out +=
          "\nEach value is correct to within one unit in its last digit; --json gives the boxes.\n";
    }
    if (optimum_.statistics) {
      out += "\nStatistics:\n  boxes    " + std::to_string(optimum_.boxes) + "\n  proving  " +
             fixed(optimum_.statistics->proving_seconds, 4) + " s\n";
    }
    return out;
  }

 private:
  [[nodiscard]] std::string value_text(const Side& side) const {
    if (!reads_as_value(side)) return range_text(widened_to(digits_of_ranges, side));
    return rounded_text(value_of(side), style_.digits, style_);
  }

  // Such as " is 1.5" or " is at most 2". Empty if nothing is known.
  [[nodiscard]] std::string bounds_text(const Side& bounds, bool is_narrow) const {
    if (is_narrow && reads_as_value(bounds)) return " is " + value_text(bounds);
    const auto [lower, upper] = widened_to(std::max<std::int64_t>(style_.digits, 2), bounds);
    if (lower == "-inf") return upper == "inf" ? "" : " is at most " + upper;
    return upper == "inf" ? " is at least " + lower : " is between " + lower + " and " + upper;
  }

  [[nodiscard]] std::string verdict() const {
    const bool up = optimum_.is_maximum;
    if (!optimum_.objective) {
      return "No point" + where_ + " meets the " + (optimum_.is_fit ? "conditions" : "constraints");
    }
    if (optimum_.end == End::unbounded) {
      return std::string("There is no ") + (up ? "maximum" : "minimum") + where_ +
             ": the objective has no " + (up ? "upper" : "lower") + " bound";
    }
    const bool is_proved = optimum_.completeness == Completeness::proved;
    const bool is_attained =
        (optimum_.end == End::found || optimum_.end == End::not_isolated) && optimum_.is_attained;
    std::string line = optimum_.is_fit && is_attained ? "The least sum of squares"
                       : optimum_.is_fit              ? "The infimum of the sum of squares"
                       : is_attained ? (up ? "The global maximum" : "The global minimum")
                                     : (up ? "The supremum" : "The infimum");
    const std::string bounds = bounds_text(*optimum_.objective, is_proved && !has_gap_);
    line += where_ + (bounds.empty() ? " is not known" : bounds);
    if (optimum_.best_point.empty()) line += ", and no feasible point was found";
    if (optimum_.end == End::not_attained) return line + ", and may not be attained";
    if (optimum_.end == End::not_isolated)
      return line + ", perhaps on a whole curve of points" + (is_attained ? "" : " or at none");
    if (optimum_.end == End::stopped) return line + "; the run was stopped";
    if (!lists_points_) return line;
    const std::size_t count = optimum_.optimizers.size();
    const bool are_points = std::ranges::all_of(optimum_.optimizers, &Optimizer::is_isolated);
    return line + ", and only " + (are_points ? "" : "points near ") + "the " +
           (count == 1 ? "point" : counted(count, "point")) + " below can attain it";
  }

  [[nodiscard]] std::vector<std::string> active_at(const Optimizer& optimizer) const {
    std::vector<std::string> texts;
    for (const std::size_t k : optimizer.active) texts.push_back(optimum_.constraints.at(k));
    return texts;
  }

  [[nodiscard]] std::string points() const {
    const std::vector<Optimizer>& all = optimum_.optimizers;
    std::vector<std::vector<Decimal>> values;
    for (const Optimizer& optimizer : all)
      std::ranges::transform(optimizer.box, std::back_inserter(values.emplace_back()), value_of);
    std::vector<Row> rows;
    for (std::vector<std::string>& cells : distinct_texts(values, style_))
      rows.push_back({std::move(cells), {}});
    std::string out = '\n' + table(optimum_.variables, rows, "point");
    if (optimum_.constraints.empty()) return out;
    const bool are_alike =
        std::ranges::count(all, all[0].active, &Optimizer::active) == std::ssize(all);
    out += '\n';
    for (std::size_t k = 0; k < (are_alike ? 1 : all.size()); ++k) {
      const std::string at = are_alike ? "" : " at point " + std::to_string(k + 1);
      const std::vector<std::string> active = active_at(all[k]);
      if (active.empty()) {
        out.append("No inequality is active").append(at) += ".\n";
        continue;
      }
      out.append("Active").append(at) += ":\n";
      for (std::size_t j = 0; j < std::min(active.size(), longest_block); ++j)
        out.append("  ").append(active[j]) += '\n';
      if (active.size() > longest_block)
        out.append("  ... ").append(std::to_string(active.size() - longest_block)) += " more\n";
    }
    return out;
  }

  [[nodiscard]] std::string best_point() const {
    if (optimum_.best_point.empty()) return "";
    std::vector<std::string> values;
    for (const Side& side : optimum_.best_point) values.push_back(value_text(side));
    return "\nThe best point that was found:\n" + block(optimum_.variables, values, "  ");
  }

  [[nodiscard]] std::string ranges() const {
    std::vector<Optimizer> boxes = optimum_.optimizers;
    if (boxes.empty()) return "";
    const bool is_bounded = std::ranges::all_of(boxes, has_ends);
    for (; optimum_.optimizers.size() > most_listed_ranges && boxes.size() > 1; boxes.pop_back()) {
      for (std::size_t j = 0; j < optimum_.variables.size(); ++j) {
        Side& hull = boxes.front().box[j];
        hull = {std::min(hull.lower, boxes.back().box[j].lower, is_end_below),
                std::max(hull.upper, boxes.back().box[j].upper, is_end_below)};
      }
    }
    std::string out = "\nAny point that attains the optimum lies within\n";
    for (const Optimizer& box : boxes) {
      std::vector<std::string> values;
      for (const Side& side : box.box)
        values.push_back(range_text(widened_to(digits_of_ranges, side)));
      out.append(&box == boxes.data() ? "" : "or within\n") +=
          block(optimum_.variables, values, "  ");
    }
    if (!is_bounded && optimum_.completeness != Completeness::proved)
      out += "If an unknown has a known range, give it in the text or with --box.\n";
    return out;
  }

  [[nodiscard]] std::string residuals() const {
    const std::vector<Side>& all = optimum_.residuals;
    if (all.empty()) return "";
    std::vector<std::string> names;
    std::vector<std::string> values;
    std::size_t largest = 0;
    Float squares;
    for (const Side& side : all) {
      const Decimal value = value_of(side);
      if (std::abs(side.value()) > std::abs(all[largest].value())) largest = names.size();
      const Float rough = Float::from(value.to_rational(), Float::least_precision);
      squares += rough * rough;
      names.push_back("equation " + std::to_string(names.size() + 1));
      values.push_back(rounded_text(value, digits_of_residuals, {}));
    }
    const Float mean = sqrt(squares / Float(static_cast<double>(all.size())));
    return "\nResiduals (left side minus right side):\n" + block(names, values, "  ") +
           "Their root mean square is about " + to_text(mean, digits_of_residuals) +
           ", and the largest is " + values[largest] + ", of " + names[largest] + ".\n";
  }

  const Optimum& optimum_;
  const TextStyle style_;
  const bool has_gap_;
  const std::string where_;
  const bool lists_points_;
};

}  // namespace
}  // namespace write

std::string to_text(const Optimum& optimum, const Options& options) {
  return write::OptimumWriter(optimum, options).text();
}

}  // namespace isoroot

// An answer as text for people, as JSON and CSV for programs, and as a picture.
//
// The numbers of a Result must be decimals as Decimal::to_string writes them, and its names UTF-8.
// Each function returns a whole file, whose last character is a line feed.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "isoroot/options.hpp"
#include "isoroot/result.hpp"
#include "isoroot/system.hpp"
#include "number/exact.hpp"

namespace isoroot {

/// Format 1 of docs/output.md, one root to a line. The ends of every box are copied unchanged.
[[nodiscard]] std::string to_json(const Result& result);

/// One entry for each unknown. An empty one may still be a fraction.
using ExactCoordinates = std::vector<std::optional<Rational>>;

struct TextStyle {
  /// The verdict speaks only of the region if this is set, or if the result shows there was one.
  bool in_region = false;
  /// Significant digits; or decimals, where a side holds 0. Roots that would look alike get more.
  int digits = 10;
  std::optional<std::int64_t> tolerance_place =
      {};                                    ///< Digits are shown down to this power of ten.
  std::vector<ExactCoordinates> exact = {};  ///< Empty, or one for each real root.
  std::string removes_curve = {};            ///< If not empty: a condition to advise.
};

/// The verdict, the roots, what is unresolved, and any explanations and statistics.
[[nodiscard]] std::string to_text(const Result& result, const TextStyle& style = {});

/// The same in the style that the options ask for.
[[nodiscard]] std::string to_text(const System& system, const Options& options,
                                  const Result& result, std::vector<ExactCoordinates> exact,
                                  const Stop& stop = {});

/// The polynomial system that is solved first for one with calls; otherwise empty.
[[nodiscard]] std::string polynomial_form(const System& system, const Options& options);

/// A header, then a row for each real root and each listed non-real root.
[[nodiscard]] std::string to_csv(const Result& result);

/// The real roots of `result`, which must be an answer to `system` under `options`, in their
/// region: on the graph for one unknown, on the curves for two, and over two unknowns for more. An
/// unknown that an equation fixes counts only if `axes` names it. The curves are sampled and prove
/// nothing. `axes` is empty, or names the horizontal and the vertical unknown; otherwise throws
/// InputError. A stop leaves out the curves that are not finished. Without `axes`, many unknowns
/// with indices are drawn as in write/profile.hpp.
[[nodiscard]] std::string to_svg(const System& system, const Options& options, const Result& result,
                                 const std::vector<std::string>& axes, const Stop& stop = {});

/// Throws what `to_svg` would throw for these axes, without the work of drawing.
void check_plot_axes(const System& system, const std::vector<std::string>& axes);

}  // namespace isoroot

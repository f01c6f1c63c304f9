// An answer as text for people, as JSON and CSV for programs, and as a picture.
//
// The numbers of a Result must be decimals as Decimal::to_string writes them, and its names UTF-8.
// Each function returns a whole file, whose last character is a line feed.
#pragma once

#include <string>
#include <vector>

#include "isoroot/result.hpp"
#include "isoroot/system.hpp"

namespace isoroot {

/// Format 1 of docs/output.md, one root to a line. The ends of every box are copied unchanged.
[[nodiscard]] std::string to_json(const Result& result);

/// The verdict, the roots, what is unresolved, and any explanations and statistics. The verdict
/// speaks only of the region if `in_region` is set, or if the result shows that there was one.
[[nodiscard]] std::string to_text(const Result& result, bool in_region = false);

/// A header, then a row for each real root and each listed non-real root.
[[nodiscard]] std::string to_csv(const Result& result);

/// The real roots of `result`, which must be an answer to `system`: on the graph for one unknown,
/// on the curves for two, and over two unknowns for more. The curves are sampled and prove nothing.
/// `axes` is empty, or names the horizontal and the vertical unknown; otherwise throws InputError.
[[nodiscard]] std::string to_svg(const System& system, const Result& result,
                                 const std::vector<std::string>& axes);

/// Throws what `to_svg` would throw for these axes, without the work of drawing.
void check_plot_axes(const System& system, const std::vector<std::string>& axes);

}  // namespace isoroot

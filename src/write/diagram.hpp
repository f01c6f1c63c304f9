// The answer for a range as a bifurcation diagram. Like the branches, it proves nothing.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "isoroot/range.hpp"
#include "write/scene.hpp"

namespace isoroot::write {

struct DiagramAxes {
  /// None for the first unknown that varies, one name for the vertical axis, or two for both.
  std::vector<std::string> names = {};
  std::vector<std::string> logarithmic = {};
};

struct Diagram {
  struct Line {
    Polyline spots;
    std::optional<bool> stable;
  };
  struct Mark {
    Event::Kind kind;
    double x;
    std::optional<double> y;  ///< Empty where only the parameter is known.
  };
  Scene frame;  ///< Without curves.
  std::vector<Line> lines = {};
  std::vector<Mark> marks = {};
  std::vector<Patch> undecided = {};
  bool has_rates = false, is_clipped = false, is_incomplete = false;
};

/// The result is for that system. Throws InputError for axes that cannot be drawn, whatever the
/// result has found.
[[nodiscard]] Diagram diagram_of(const System& system, const RangeResult& result,
                                 const DiagramAxes& axes);

[[nodiscard]] std::string to_svg(const Diagram& diagram);

}  // namespace isoroot::write

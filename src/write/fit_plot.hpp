// A fit as a picture, which proves nothing.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/budget.hpp"
#include "isoroot/optimum.hpp"
#include "write/fit_table.hpp"
#include "write/scene.hpp"

namespace isoroot {

/// The data with the fitted curve, where the equations differ in two numbers. Otherwise it is of
/// the residuals.
class FitPlot {
 public:
  /// The system was read from that text, and has the set values in it. `axes` is empty, or names
  /// the horizontal and the vertical list; otherwise throws InputError.
  FitPlot(const System& system, std::string_view text, const Inputs& inputs,
          const std::vector<std::string>& axes);

  /// Of its best point, if it has one. A stop leaves out the curve.
  [[nodiscard]] std::string svg(const Optimum& fit, const Stop& stop = {}) const;

 private:
  std::optional<write::FitTable> table_;
  std::vector<ParameterValue> set_;
};

namespace write {

/// The scene's roots are the marks, and it has at most one curve.
[[nodiscard]] std::string fit_svg(const Scene& scene, const std::string& title,
                                  const std::string& mark);

}  // namespace write
}  // namespace isoroot

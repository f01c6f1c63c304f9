// Optima and fits for the package, in plain types as in tasks.hpp.
#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "apps/python/run.hpp"
#include "isoroot/isoroot.hpp"

namespace isoroot::python {

/// Gives two items: the answer as JSON, and as text.
[[nodiscard]] std::unique_ptr<Run<std::string>> start_optimum(const System& system,
                                                              const Options& options, bool is_fit);

/// What a plot needs of a fit.
struct FitAnswer {
  bool is_found;
  std::vector<std::pair<std::string, std::string>> best_point, residuals;
};
/// Gives one SVG picture. The system was read from that text. Of the options it uses the time
/// limit.
[[nodiscard]] std::unique_ptr<Run<std::string>> start_fit_plot(
    const System& system, const Options& options, const std::string& text, const Inputs& inputs,
    const FitAnswer& answer, const std::vector<std::string>& axes);

}  // namespace isoroot::python

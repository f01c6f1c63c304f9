// An optimum as text for people, and as JSON and CSV for programs; as in write/write.hpp.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "isoroot/optimum.hpp"

namespace isoroot {

[[nodiscard]] inline std::string_view end_name(Optimum::End end) {
  constexpr std::array names = {"found",        "not-isolated", "infeasible", "unbounded",
                                "not-attained", "stopped",      "undecided"};
  return names.at(static_cast<std::size_t>(end));
}

[[nodiscard]] std::string to_json(const Optimum& optimum);
/// A header, then a row for each of the optimizers' boxes.
[[nodiscard]] std::string to_csv(const Optimum& optimum);
/// The verdict; the optimizers, or else the best point and where they may be; and any residuals.
[[nodiscard]] std::string to_text(const Optimum& optimum, const Options& options);

}  // namespace isoroot

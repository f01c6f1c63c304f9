// Ranges of a parameter for the package, in plain types as in tasks.hpp.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "apps/python/run.hpp"
#include "isoroot/isoroot.hpp"

namespace isoroot::python {

[[nodiscard]] std::unique_ptr<Run<RangeResult>> start_range(const System& system,
                                                            const Range& range,
                                                            const Options& options);

/// What `--plot` draws, with `--axes` and `--log`.
[[nodiscard]] std::string diagram_svg(const RangeResult& result, const System& system,
                                      const std::vector<std::string>& axes,
                                      const std::vector<std::string>& logarithmic);

/// For `pickle`, as `pack_result`.
[[nodiscard]] std::string pack_range(const RangeResult& result);
[[nodiscard]] RangeResult unpack_range(std::string_view bytes);

}  // namespace isoroot::python

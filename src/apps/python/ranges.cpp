#include "apps/python/ranges.hpp"

#include "base/float_environment.hpp"
#include "write/diagram.hpp"

namespace isoroot::python {

std::unique_ptr<Run<RangeResult>> start_range(const System& system, const Range& range,
                                              const Options& options) {
  return std::make_unique<Run<RangeResult>>([=](Run<RangeResult>& run) {
    run.give(0, {solve_range(system, range, run.watched(options))});
  });
}

std::string diagram_svg(const RangeResult& result, const System& system,
                        const std::vector<std::string>& axes,
                        const std::vector<std::string>& logarithmic) {
  const FloatEnvironment environment;
  return to_svg(write::diagram_of(system, result, {axes, logarithmic}));
}

}  // namespace isoroot::python

#include "apps/cli/range.hpp"

#include <unistd.h>

#include "apps/cli/destination.hpp"
#include "apps/cli/files.hpp"
#include "apps/cli/progress_bar.hpp"
#include "write/diagram.hpp"
#include "write/range.hpp"

namespace isoroot::cli {
namespace {

RangeResult range_with_progress(const System& system, const Range& range, Options options) {
  ProgressBar bar;
  options.report_stages = true;
  if (isatty(STDERR_FILENO) == 1)
    options.progress = [&bar](const Progress& progress) { bar.update(progress); };
  return solve_range(system, range, options);
}

}  // namespace

bool run_range(const System& system, const Request& request, const Options& options) {
  const write::DiagramAxes axes{request.plot_axes, request.logarithmic_axes};
  if (!request.plot_file.empty()) {
    // A mistake in the axes is better found before the run than after it.
    Options at_once = options;
    at_once.time_limit = 0;
    static_cast<void>(
        diagram_of(system, solve_range(system, request.range.value(), at_once), axes));
  }
  const RangeResult result = range_with_progress(system, request.range.value(), options);
  using enum Request::Output;
  write_file(request.output_file, request.output == json  ? to_json(result)
                                  : request.output == csv ? to_csv(result)
                                                          : to_text(result, options));
  const bool is_proved = result.completeness == Completeness::proved;
  if (!is_proved && request.output == csv)
    say("isoroot: warning: the table may be incomplete: " + result.evidence + '\n');
  if (!request.plot_file.empty())
    write_file(request.plot_file, to_svg(diagram_of(system, result, axes)));
  return is_proved;
}

}  // namespace isoroot::cli

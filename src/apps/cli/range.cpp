#include "apps/cli/range.hpp"

#include <unistd.h>

#include "apps/cli/destination.hpp"
#include "apps/cli/files.hpp"
#include "apps/cli/progress_bar.hpp"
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
  if (request.output == Request::Output::csv || !request.plot_file.empty())
    throw InputError("a range is written only as text or as JSON", "see isoroot --help");
  const RangeResult result = range_with_progress(system, request.range.value(), options);
  const bool is_json = request.output == Request::Output::json;
  write_file(request.output_file, is_json ? to_json(result) : to_text(result, options));
  return result.completeness == Completeness::proved;
}

}  // namespace isoroot::cli

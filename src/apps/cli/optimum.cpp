#include "apps/cli/optimum.hpp"

#include <unistd.h>

#include "apps/cli/destination.hpp"
#include "apps/cli/files.hpp"
#include "apps/cli/progress_bar.hpp"
#include "poly/from_model.hpp"
#include "poly/system_access.hpp"
#include "read/lex/lexer.hpp"
#include "read/read.hpp"
#include "write/fit_plot.hpp"
#include "write/optimum.hpp"

namespace isoroot::cli {
namespace {

Optimum optimum_with_progress(const System& system, bool is_fit, Options options) {
  ProgressBar bar;
  bar.counts_roots = false;
  options.report_stages = true;
  if (isatty(STDERR_FILENO) == 1)
    options.progress = [&bar](const Progress& progress) { bar.update(progress); };
  return is_fit ? fit(system, options) : minimize(system, options);
}

void warn_of_idle_options(const Options& options) {
  const Options usual;
  for (const auto& [name, is_given] :
       {std::pair("--complex", options.list_nonreal),
        std::pair("--start", options.start != usual.start),
        std::pair("--max-paths", options.max_paths != usual.max_paths)}) {
    if (is_given) say(std::string("isoroot: warning: ") + name + " has no effect on an optimum\n");
  }
}

}  // namespace

bool asks_for_optimum(const System& system, const Request& request) {
  return request.command == Request::Command::solve &&
         (request.fit || has_objective(SystemAccess::exact(system)));
}

bool run_optimum(const System& system, const Task& task, const Inputs& inputs,
                 const Request& request, Options options, const std::string& explanation) {
  std::optional<FitPlot> plot;
  if (!request.plot_file.empty()) {
    if (!request.fit)
      throw InputError("--plot draws roots and fits, and no other optimum", "leave out --plot");
    plot.emplace(system, task.text, inputs, request.plot_axes);
  }
  warn_of_idle_options(options);
  options.list_nonreal = false;
  const Optimum optimum = optimum_with_progress(system, request.fit, std::move(options));
  if (request.output == Request::Output::text) {
    write_file(request.output_file, to_text(optimum, request.options) + explanation);
  } else {
    write_file(request.output_file,
               request.output == Request::Output::json ? to_json(optimum) : to_csv(optimum));
    say(explanation);
  }
  if (plot) write_file(request.plot_file, plot->svg(optimum));
  const bool is_complete = optimum.completeness != Completeness::incomplete;
  if (!is_complete && request.output == Request::Output::csv)
    say("isoroot: warning: the table may be incomplete: " + optimum.evidence + "\n");
  return is_complete;
}

std::string advice_to_fit(const System& system, const Task& task, const Result& result) {
  const WrittenSystem& written = SystemAccess::exact(system);
  if (!result.real_roots.empty() || result.outside_region > 0 ||
      written.equations.size() <= written.variables.size()) {
    return "";
  }
  bool has_decimals = task.data.has_value();
  const std::string text = decode_text(task.text);
  for (read::Lexer lexer(text); lexer.peek().kind != read::Kind::end; lexer.take())
    has_decimals =
        has_decimals || (lexer.peek().kind == read::Kind::number && !lexer.peek().is_integer());
  return has_decimals
             ? "\nIf the numbers are measurements, --fit finds the values that come closest.\n"
             : "";
}

}  // namespace isoroot::cli

#include "cli/commands.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <new>
#include <system_error>

#include "cli/files.hpp"
#include "cli/progress_bar.hpp"
#include "poly/system_access.hpp"
#include "read/limits.hpp"
#include "read/read.hpp"
#include "referee/referee.hpp"
#include "solve/run.hpp"
#include "write/write.hpp"

namespace isoroot::cli {
namespace {

enum Status { complete = 0, failure = 1, bad_input = 2, incomplete = 3 };

std::atomic<bool> interrupted = false;

// The first Ctrl-C, or a scheduler's SIGTERM, ends the run with what is proved; a second kills it.
void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { interrupted = true; };
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

void print(std::string_view text) { write_stream(stdout, text, "to standard output"); }

std::string forecast_text(const Forecast& counts, bool json) {
  const auto number = [&](const std::optional<std::uint64_t>& value) -> std::string {
    if (value) return json ? '"' + std::to_string(*value) + '"' : std::to_string(*value);
    return json ? "null" : "not found in a few seconds; --prove takes as long as it needs";
  };
  const std::string start = counts.polyhedral ? "polyhedral" : "total-degree";
  if (!counts.is_square) {
    return json ? "{\"format\": 1, \"square\": false}\n"
                : "The equations are dependent or contradictory, so no root is isolated.\n";
  }
  if (json) {
    return R"({"format": 1, "square": true, "bezout": ")" + counts.bezout.str() +
           R"(", "mixed_volume": )" + number(counts.mixed_volume) + R"(, "torus_mixed_volume": )" +
           number(counts.torus_mixed_volume) + R"(, "start": ")" + start + R"(", "paths": ")" +
           counts.paths.str() + "\"}\n";
  }
  return "Bezout number               " + counts.bezout.str() + "\nmixed volume                " +
         number(counts.mixed_volume) + "\nmixed volume in the torus   " +
         number(counts.torus_mixed_volume) + "\npaths                       " + counts.paths.str() +
         " (" + start + " start)\n";
}

class Command {
 public:
  Status run(Request request, const Enlist& enlist) {
    if (request.command == Request::Command::print) {
      print(request.text);
      return complete;
    }
    const std::string text = request.equations
                                 ? *request.equations
                                 : read_file(request.system_file, read::max_file_bytes);
    reading_ = request.equations ? "-e" : request.system_file;
    const System system = parse(text, request.format);
    for (const std::string& warning : system.warnings())
      say(place() + ": warning: " + warning + "\n");
    reading_.clear();
    if (request.command == Request::Command::count) {
      print(forecast_text(forecast(system, request.options),
                          request.output == Request::Output::json));
      return complete;
    }
    if (request.command == Request::Command::verify) {
      const Verdict verdict = referee::check(SystemAccess::exact(system), read_second(request),
                                             Stop(nullptr, request.options.time_limit));
      print(verdict.report);
      return verdict.accepted ? complete : incomplete;
    }
    // A mistake in the axes is better found before the run than after it.
    check_plot_axes(system, request.plot_axes);
    return report(request, system, find_roots(request, system, text, enlist));
  }

  [[nodiscard]] std::string message(const InputError& error) const {
    std::string text = place();
    if (error.line > 0)
      text += ":" + std::to_string(error.line) + ":" + std::to_string(error.column);
    text += ": error: " + error.fault + "\n";
    return text + (error.excerpt.empty() ? "  " : error.excerpt + " ") + error.cure + "\n";
  }

 private:
  [[nodiscard]] std::string place() const {
    return reading_.empty() ? "isoroot" : reading_ == "-" ? "standard input" : reading_;
  }

  std::string read_second(const Request& request) {
    std::string bytes = read_file(request.second_file, read::max_zeros_bytes);
    reading_ = request.second_file;
    return bytes;
  }

  Result find_roots(Request& request, const System& system, const std::string& text,
                    const Enlist& enlist) {
    request.options.cancel = &interrupted;
    if (request.command == Request::Command::certify) {
      const auto zeros = read_zeros(read_second(request), system.variables());
      reading_.clear();
      catch_interrupts();
      return certify_exact(system, zeros, request.options);
    }
    Remote* const remote = enlist ? enlist(text, request) : nullptr;
    ProgressBar bar;
    Options options = request.options;
    if (isatty(STDERR_FILENO) == 1)
      options.progress = [&bar](const Progress& progress) { bar.update(progress); };
    catch_interrupts();
    return solve_with(system, options, remote);
  }

  static Status report(const Request& request, const System& system, const Result& result) {
    const Options& options = request.options;
    const std::string as_read =
        options.explain ? "\nThe system as it was read:\n" + system.to_string() : "";
    if (request.output == Request::Output::text) {
      print(to_text(result, options.positive || !options.region.empty()) + as_read);
    } else {
      print(request.output == Request::Output::json ? to_json(result) : to_csv(result));
      say(as_read);
    }
    const bool open = result.completeness == Completeness::incomplete;
    if (open && request.output == Request::Output::csv)
      say("isoroot: warning: the table may be incomplete: " + result.evidence + "\n");
    if (!request.plot_file.empty())
      write_file(request.plot_file, to_svg(system, result, request.plot_axes));
    return open ? incomplete : complete;
  }

  std::string reading_;  // The file that an InputError would be about.
};

}  // namespace

int run(int argc, const char* const* argv, const Enlist& enlist) {
  // These would kill the process without a word; ignored, they make a write fail.
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  Command command;
  try {
    return command.run(read_arguments(argc, argv), enlist);
  } catch (const InputError& error) {
    say(command.message(error));
    return bad_input;
  } catch (const std::system_error& error) {
    // A reader that has seen enough, such as head, needs no complaint.
    if (error.code() != std::errc::broken_pipe)
      say(std::string("isoroot: error: ") + error.what() + "\n");
  } catch (const std::bad_alloc&) {
    say("isoroot: error: out of memory\n");
  } catch (const std::exception& error) {
    say(std::string("isoroot: internal error: ") + error.what() + "\n");
  }
  return failure;
}

}  // namespace isoroot::cli

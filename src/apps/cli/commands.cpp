#include "apps/cli/commands.hpp"

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <new>
#include <system_error>

#include "apps/cli/destination.hpp"
#include "apps/cli/files.hpp"
#include "apps/cli/interrupts.hpp"
#include "apps/cli/optimum.hpp"
#include "apps/cli/progress_bar.hpp"
#include "apps/cli/range.hpp"
#include "apps/cli/sweep.hpp"
#include "expr/limits.hpp"
#include "family/values.hpp"
#include "poly/system_access.hpp"
#include "proof/reduce/reduce.hpp"
#include "read/model/names.hpp"
#include "read/read.hpp"
#include "read/tables/data_columns.hpp"
#include "read/tables/value_table.hpp"
#include "referee/answer.hpp"
#include "referee/exact_coordinates.hpp"
#include "referee/referee.hpp"
#include "solve/solve.hpp"
#include "write/write.hpp"

namespace isoroot::cli {
namespace {

enum Status { complete = 0, failure = 1, bad_input = 2, incomplete = 3 };

// What the text and the plot may take after a stop, which leaves time to end within a second.
constexpr double grace_seconds = 0.25;
// To name the line of a contradiction is a courtesy, and must not hold the answer up.
constexpr Work contradiction_work = 20'000'000;

// The first equation that exact reduction shows to contradict those before it.
std::optional<std::size_t> first_contradiction(const std::vector<Polynomial>& equations) {
  const auto contradict = [&](std::size_t count) {
    Budget budget(contradiction_work);
    const auto reduced =
        reduce({equations.begin(), equations.begin() + static_cast<std::ptrdiff_t>(count)}, budget);
    return reduced && !reduced->empty() && reduced->front().degree() == 0;
  };
  std::size_t consistent = 0;
  std::size_t count = equations.size();
  if (!contradict(count)) return std::nullopt;
  while (count - consistent > 1) {
    const std::size_t middle = (consistent + count) / 2;
    (contradict(middle) ? count : consistent) = middle;
  }
  return count - 1;
}

Inputs inputs_of(const Task& task, const Request& request) {
  Inputs inputs{request.format, task.names, request.fixed, task.data};
  if (request.range) inputs.varied = request.range->variable;
  return inputs;
}

bool is_answer(std::string_view bytes) {
  return bytes.starts_with('{') && (bytes.find("\"real_roots\"") != std::string_view::npos ||
                                    bytes.find("\"optimizers\"") != std::string_view::npos);
}

std::string forecast_text(const Forecast& counts, const Request& request, bool stopped) {
  const bool json = request.output == Request::Output::json;
  // A mixed volume beyond 64 bits is not found in any time.
  const bool prove_may_help = !stopped && !request.options.prove &&
                              bit_length(counts.bezout) < 64 &&
                              !(counts.mixed_volume && counts.torus_mixed_volume);
  const auto number = [&](const std::optional<std::uint64_t>& value) -> std::string {
    if (value) return json ? '"' + std::to_string(*value) + '"' : std::to_string(*value);
    if (json) return "null";
    if (stopped) return "not found within the time limit";
    return prove_may_help ? "not found in a few seconds" : "not found";
  };
  const std::string& start = counts.start;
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
         " (" + start + (counts.isotropic ? " start, in isotropic coordinates)\n" : " start)\n") +
         (prove_may_help ? "\n--prove takes as long as it needs.\n" : "");
}

class Command {
 public:
  Status run(Request request, Cluster* cluster) {
    request_ = std::move(request);
    if (request_.command == Request::Command::print) {
      write_stream(stdout, request_.text, "to standard output");
      return complete;
    }
    for (const std::string& warning : request_.warnings) warn(warning);
    if (looks_like_equations(request_.system_file))
      throw InputError("there is no file " + request_.system_file, "put -e before equations");
    task_.text = request_.equations ? *request_.equations
                                    : read_file(request_.system_file, expr::max_file_bytes);
    const std::string second =
        request_.second_file.empty() ? "" : read_file(request_.second_file, expr::max_zeros_bytes);
    if (!request_.data_file.empty()) read_data();
    check_destinations(request_);
    if (request_.command == Request::Command::verify) {
      if (is_answer(task_.text) && !is_answer(second))
        throw InputError("the answer is given before the system", "swap the two files");
      take_values_from_answer(second);
    }
    task_.names = request_.parameter_names();
    if (request_.is_sweep()) return sweep(cluster);
    start_clock();
    const System system = read_system();
    if (request_.range && asks_for_optimum(system, request_)) {
      throw InputError(
          "--range is for roots, and not for an optimum or a fit",
          "give the parameter one value with --set, or its limits with --box to let it vary");
    }
    if (request_.range)
      return run_range(system, request_, options_from_now()) ? complete : incomplete;
    if (!system.parameters().empty()) {
      std::vector<std::string> all = system.parameters();
      all.insert(all.begin(), task_.names.begin(), task_.names.end());
      throw missing_values(system.parameters(), all, request_.command == Request::Command::solve);
    }
    if (request_.command == Request::Command::count) {
      const Forecast counts = forecast(system, options_from_now());
      print(forecast_text(counts, request_, stop().requested()));
      return complete;
    }
    if (request_.command == Request::Command::verify) {
      reading_ = request_.second_file;
      const Verdict verdict =
          referee::check(SystemAccess::exact(system), read::decode_text(second), stop());
      print(verdict.report);
      return verdict.accepted ? complete : incomplete;
    }
    if (asks_for_optimum(system, request_)) {
      const std::string as_read =
          request_.options.explain ? "\nThe problem as it was read:\n" + system.to_string() : "";
      return run_optimum(system, task_, inputs_of(task_, request_), request_, options_from_now(),
                         as_read)
                 ? complete
                 : incomplete;
    }
    if (!request_.options.gap.empty()) warn("--gap has no effect without an objective or --fit");
    // A mistake in the axes is better found before the run than after it.
    if (!request_.plot_file.empty()) check_plot_axes(system, request_.plot_axes);
    const Result result = request_.command == Request::Command::certify ? certify(system, second)
                                                                        : solve(system, cluster);
    if (cluster == nullptr) return report(system, result);
    Status status = failure;
    cluster->leave_during([&] { status = report(system, result); });
    return status;
  }

  [[nodiscard]] std::string message(const InputError& error) const {
    // A call that cannot be recast is found only once the parameters have their values.
    std::string text = reading_.empty() && error.line > 0 ? name_of(system_name()) : place();
    if (error.line > 0)
      text += ":" + std::to_string(error.line) + ":" + std::to_string(error.column);
    text += ": error: " + error.fault + "\n";
    return text + (error.excerpt.empty() ? "  " : error.excerpt + " ") + error.cure + "\n";
  }

 private:
  [[nodiscard]] static std::string name_of(const std::string& file) {
    return file == "-" ? "standard input" : file;
  }
  [[nodiscard]] std::string place() const {
    return reading_.empty() ? "isoroot" : name_of(reading_);
  }

  [[nodiscard]] std::string system_name() const {
    return request_.equations ? "-e" : request_.system_file;
  }

  void warn(const std::string& warning) const { say(place() + ": warning: " + warning + "\n"); }

  void print(std::string_view text) const { write_file(request_.output_file, text); }

  // Until here a signal ends the process, which may be waiting for its input.
  void start_clock() {
    clock_ = {};
    if (request_.command != Request::Command::count) request_.options.cancel = catch_interrupts();
  }

  // It is checked on its own, so that an error names its file.
  void read_data() {
    task_.data = read_file(request_.data_file, expr::max_file_bytes);
    reading_ = system_name();
    const std::string text = decode_text(task_.text);
    reading_ = request_.data_file;
    static_cast<void>(read::data_columns(text, *task_.data));
    reading_.clear();
  }

  System read_system() {
    reading_ = system_name();
    System system = system_of(task_, request_);
    for (const std::string& warning : system.warnings()) warn(warning);
    reading_.clear();
    if (request_.options.start != Start::automatic && !SystemAccess::exact(system).is_expanded)
      warn("--start has no effect on a system without a polynomial form");
    return system;
  }

  // A line of a sweep names its instance.
  void take_values_from_answer(const std::string& bytes) {
    reading_ = request_.second_file;
    const std::string json = decode_text(bytes);
    if (const std::optional<referee::ClaimedOptimum> optimum = referee::read_optimum(json)) {
      request_.fit = optimum->sense == "fit";
      return;
    }
    if (json.find("\"parameters\"") == std::string::npos) return;
    const std::vector<ParameterValue> values = referee::read_answer(json).parameters;
    for (const ParameterValue& given : values) static_cast<void>(read_number(given.value));
    reading_ = system_name();
    const std::vector<std::string> used = read::names_in(decode_text(task_.text));
    for (const ParameterValue& given : values) {
      const std::string_view family = read::base_of(given.name);  // As in p[i].
      if (std::ranges::count(used, given.name) + std::ranges::count(used, family) > 0 &&
          std::ranges::count(request_.fixed, given.name, &ParameterValue::name) == 0)
        request_.fixed.push_back(given);
    }
  }

  // Whether the text declares parameters, and leaves no more unknowns than it has equations.
  [[nodiscard]] bool declares_enough() const {
    try {
      const System system = system_of(task_, request_);
      return system.parameters().size() > request_.grid.size() &&
             system.variables().size() <= SystemAccess::exact(system).equations.size();
    } catch (const InputError&) {
      return false;
    }
  }

  Status sweep(Cluster* cluster) {
    std::optional<TableFile> table;
    if (!request_.values_file.empty()) {
      reading_ = system_name();
      const std::vector<std::string> used = read::names_in(decode_text(task_.text));
      reading_ = request_.values_file;
      table.emplace(request_.values_file);
      const bool declares = !declares_enough();
      std::vector<std::string> headings = read::find_header(table->piece(), used, false).names;
      if (headings.empty()) headings = read::find_header(table->piece(), used, true).names;
      std::ranges::sort(headings, read::naturally_before);
      for (const std::string& name : headings) {
        if (std::ranges::count(task_.names, name) > 0) {
          warn("the column of " + name + " is ignored, since an option gives its values");
        } else if (declares) {
          task_.names.push_back(name);
        }
      }
    }
    const System system = read_system();
    reading_ = request_.values_file;
    Instances instances(system, request_.grid, table ? &*table : nullptr,
                        !request_.plot_file.empty());
    table.reset();
    reading_.clear();
    start_clock();
    if (request_.options.explain) say(explanation_of(system));
    return run_sweep(system, task_, request_, instances, cluster, stop()) ? complete : incomplete;
  }

  [[nodiscard]] std::string explanation_of(const System& system) const {
    return "The system as it was read:\n" + system.to_string() +
           polynomial_form(system, request_.options);
  }

  // The time limit counts the reading too.
  [[nodiscard]] Options options_from_now() const {
    Options options = request_.options;
    if (options.time_limit)
      options.time_limit = std::max(0.0, *options.time_limit - clock_.elapsed());
    return options;
  }

  [[nodiscard]] Stop stop() const {
    return {request_.options.cancel, options_from_now().time_limit};
  }

  // A run that was stopped still gets the finishing touches that are quick.
  [[nodiscard]] Stop stop_with_grace() const {
    if (stop().requested()) return {nullptr, grace_seconds};
    const std::optional<double> left = options_from_now().time_limit;
    return {request_.options.cancel, left ? std::optional(*left + grace_seconds) : left};
  }

  Result certify(const System& system, const std::string& bytes) {
    reading_ = request_.second_file;
    const auto zeros = read_zeros(bytes, system.variables(), stop());
    reading_.clear();
    return certify_exact(system, zeros, options_from_now());
  }

  Result solve(const System& system, Cluster* cluster) {
    Remote* const remote = cluster != nullptr ? cluster->enlist(task_, request_) : nullptr;
    ProgressBar bar;
    Options options = options_from_now();
    options.report_stages = true;
    if (isatty(STDERR_FILENO) == 1)
      options.progress = [&bar](const Progress& progress) { bar.update(progress); };
    return solve_with(SystemAccess::exact(system), options, stop_for(options), remote);
  }

  // A contradiction is nearly always a misreading. The reader has named any constant equation.
  void warn_of_contradiction(const System& system, const Result& result) {
    if (result.completeness != Completeness::proved || !result.real_roots.empty() ||
        result.nonreal_count > 0 || result.outside_region > 0 ||
        !SystemAccess::exact(system).is_expanded || !SystemAccess::exact(system).calls.empty()) {
      return;
    }
    const std::vector<Polynomial>& equations = SystemAccess::exact(system).equations;
    const std::optional<std::size_t> k = first_contradiction(equations);
    if (!k || equations[*k].degree() == 0) return;
    reading_ = system_name();
    warn("line " + std::to_string(read_text(task_.text, inputs_of(task_, request_), *k).line) +
         ": as it is read, this equation contradicts those before it" +
         (request_.options.explain ? "" : "; --explain shows the system"));
    reading_.clear();
  }

  Status report(const System& system, const Result& result) {
    const Stop stop = stop_with_grace();
    warn_of_contradiction(system, result);
    const std::string as_read = request_.options.explain ? "\n" + explanation_of(system) : "";
    if (request_.output == Request::Output::text) {
      auto exact = exact_coordinates(SystemAccess::exact(system), result.real_roots, stop);
      print(to_text(system, request_.options, result, std::move(exact), stop) +
            advice_to_fit(system, task_, result) + as_read);
    } else {
      print(request_.output == Request::Output::json ? to_json(result) : to_csv(result));
      say(as_read);
    }
    const bool open = result.completeness == Completeness::incomplete;
    if (open && request_.output == Request::Output::csv)
      warn("the table may be incomplete: " + result.evidence);
    if (!request_.plot_file.empty())
      write_file(request_.plot_file,
                 to_svg(system, request_.options, result, request_.plot_axes, stop));
    return open ? incomplete : complete;
  }

  Request request_;
  Task task_;
  std::string reading_;  // The file that a warning or an InputError would be about.
  Stop clock_;
};

}  // namespace

System system_of(const Task& task, const Request& request) {
  const Inputs inputs = inputs_of(task, request);
  const TextReading reading =
      request.fit ? read_as_written(task.text, inputs) : read_text(task.text, inputs);
  for (const std::string& name : request.parameter_names())
    require_use(task.text, inputs, reading, name);
  return with_set_values(reading.system, request.fixed);
}

int run(int argc, const char* const* argv, Cluster* cluster) {
  // These would kill the process without a word; ignored, they make a write fail.
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  Command command;
  try {
    return command.run(read_arguments(argc, argv), cluster);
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

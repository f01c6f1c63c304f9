#include "apps/cli/arguments.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>
#include <limits>

#include "apps/cli/files.hpp"
#include "read/lex/text.hpp"
#include "read/read.hpp"

namespace isoroot::cli {
namespace {

constexpr const char* overview =
    R"(Finds every real root of a system of equations, each in a proved box. Beside polynomials, they may
have ratios, powers, functions such as exp, log and sin, and conditions such as x > 0. With a line
'minimize f' or 'maximize f', or with --fit, it finds the global optimum, with proved bounds.

  isoroot [solve] [options] FILE       solve; FILE may be - for standard input
  isoroot [solve] [options] -e EQUATIONS
  isoroot count FILE                   print the bounds and the number of paths
  isoroot verify FILE ANSWER.json      prove the boxes of a saved answer again
  isoroot certify FILE ZEROS           prove approximate zeros from any source

Each command has its own --help.
)";

constexpr const char* examples = R"(Examples:
  isoroot -e 'x^2 + y^2 = 1; y = x^3'
  isoroot -e 'L*cos(t) = 3; L*sin(t) + sqrt(L) = 2*pi; t > 0'
  isoroot -e 'tan(x) = 2x; 0 < x < 30'
  isoroot --digits 50 --positive equilibrium.txt
  isoroot --box x=0:1,y=-2:2 --plot roots.svg system.txt
  isoroot -e 'x^3 - x = a' --sweep a=-1:1:201 --plot fold.svg
  isoroot -e "x' = a + x - x^3" --range a=-1:1 --plot diagram.svg
  isoroot -e 'u[0] := 1; u[i]^2 = u[i-1] + i for i in 1..n' --set n=3
  isoroot -e 'minimize x + y; x^2 + y^2 <= 1'
  isoroot -e 'a*exp(-k*t[i]) = y[i] for i in 1..length(t)' --data decay.csv --fit
  isoroot --values poses.csv --csv platform.txt
  isoroot --json system.txt > answer.json && isoroot verify system.txt answer.json

Exit status: 0 for a complete answer, 3 for an incomplete one (or one that verify rejects),
2 for bad input, 1 for any other failure.)";

struct CommandHelp {
  Request::Command command;
  const char* name;
  const char* summary;
  const char* footer;
  const char* options;  // Beside the common ones; null for all.
};

constexpr std::string_view common_options =
    "FILE --help --version -e --format --output --time-limit --set --data";

constexpr std::array<CommandHelp, 4> commands{{
    {Request::Command::solve, "solve", overview, examples, nullptr},
    {Request::Command::count, "count",
     "Prints bounds on the number of roots, and the number of paths that solving would follow.\n\n"
     "  isoroot count [options] FILE\n",
     "Example:\n  isoroot count --json system.txt", "--json --prove --start --seed --max-paths"},
    {Request::Command::verify, "verify",
     "Proves again the boxes of an answer that isoroot --json wrote.\n\n"
     "  isoroot verify [options] FILE ANSWER.json\n",
     "Of an optimum, it proves the bound that the best point gives.\n\n"
     "Exit status: 0 if the answer is accepted, 3 if not, 2 for bad input, 1 for any other "
     "failure.",
     ""},
    {Request::Command::certify, "certify",
     "Proves approximate zeros from any source, and follows no path. ZEROS is a table with one\n"
     "zero to a line, or a solution file of PHCpack or Bertini.\n\n"
     "  isoroot certify [options] FILE ZEROS\n",
     "Example:\n  isoroot certify --digits 30 system.txt roots.csv",
     "--json --csv --digits --tol --positive --box --complex --plot --axes --explain --prove "
     "--seed "
     "--threads --isa"},
}};

const std::string see_help = "see isoroot --help";
const std::string format_names =
    "plain, phcpack, hom4ps, msolve, bertini, maple, mathematica, sympy, julia, matlab or "
    "minibex";

// Commas inside the brackets of an indexed name do not count.
std::vector<std::string> split_list(const std::string& list) {
  std::vector<std::string> items(1);
  int depth = 0;
  for (const char c : list) {
    depth += c == '[' || c == '(' ? 1 : c == ']' || c == ')' ? -1 : 0;
    if (c == ',' && depth == 0) {
      items.emplace_back();
    } else if (c != ' ') {
      items.back() += c;
    }
  }
  return items;
}

Range range_from(const std::string& item) {
  const std::size_t equals = item.find('=');
  const std::size_t start = equals == std::string::npos ? 0 : equals + 1;
  const std::size_t colon = item.find(':', start);
  if (colon == std::string::npos || equals == 0) {
    throw InputError("--box cannot read '" + item + "'",
                     "write name=low:high, as in x=0:1,y=-2:, or low:high for every unknown");
  }
  Range range{item.substr(0, start == 0 ? 0 : equals), item.substr(start, colon - start),
              item.substr(colon + 1)};
  if (read::is_among(range.lower, "-inf -Inf -oo") || read::is_among(range.upper, "inf Inf oo")) {
    throw InputError("--box cannot read '" + item + "'",
                     "leave an end empty where there is no limit, as in x=0:");
  }
  return range;
}

// The name before '=', and the numbers after it that colons separate.
std::vector<std::string> named_numbers(const std::string& option, const std::string& item,
                                       std::size_t count, const std::string& cure) {
  std::vector<std::string> parts(1);
  for (const char c : item) {
    if (c == (parts.size() == 1 ? '=' : ':')) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  const std::string fault = option + " cannot read '" + item + "'";
  if (parts.size() != count + 1 || parts[0].empty()) throw InputError(fault, cure);
  try {
    for (std::size_t k = 1; k <= count; ++k) static_cast<void>(read_number(parts[k]));
  } catch (const InputError& error) {
    throw InputError(fault + ": " + error.fault, error.cure);
  }
  return parts;
}

GridAxis grid_axis_from(const std::string& item) {
  constexpr std::string_view logarithmic = ":log";
  const bool is_logarithmic = item.ends_with(logarithmic);
  const std::vector<std::string> parts = named_numbers(
      "--sweep", item.substr(0, item.size() - (is_logarithmic ? logarithmic.size() : 0)), 3,
      "write name=first:last:count, as in a=0:1:101 for steps of 0.01");
  if (is_logarithmic && read_number(parts[1]) * read_number(parts[2]) <= 0) {
    throw InputError("--sweep cannot space " + parts[0] + " logarithmically from " + parts[1] +
                         " to " + parts[2],
                     "give two ends of one sign, as in a=0.001:10:41:log");
  }
  const Rational count = read_number(parts[3]);
  const int least = read_number(parts[1]) == read_number(parts[2]) ? 1 : 2;
  const std::string fault =
      "--sweep cannot give " + parts[0] + " '" + parts[3] + "' values with both ends";
  if (bottom(count) != 1 || count < least)
    throw InputError(
        fault,
        "write first:last:count with a count of 2 or more, as in a=0:1:101 for steps of 0.01");
  if (bit_length(top(count)) > 63) throw InputError(fault, "ask for fewer values");
  return {parts[0], parts[1], parts[2], top(count).convert_to<std::uint64_t>(), is_logarithmic};
}

void read_range(const std::string& text, Request& request) {
  const std::vector<std::string> items = split_list(text);
  const std::string& item = items[0];
  const std::size_t equals = item.find('='), colon = item.find(':');
  if (items.size() > 1 || equals == 0 || colon == std::string::npos || colon <= equals ||
      colon == equals + 1 || colon + 1 == item.size() || colon != item.rfind(':')) {
    throw InputError("--range cannot read '" + text + "'",
                     "write name=low:high for one name, as in a=0:1");
  }
  request.range = {item.substr(0, equals), item.substr(equals + 1, colon - equals - 1),
                   item.substr(colon + 1)};
  if (request.options.explain) request.warnings.emplace_back("--explain has no effect on a range");
  if (request.options.list_nonreal)
    request.warnings.emplace_back("--complex has no effect on a range");
  if (!request.options.checkpoint.empty())
    request.warnings.emplace_back("--checkpoint has no effect on a range");
}

void read_parameter_options(const std::vector<std::string>& sets,
                            const std::vector<std::string>& sweeps, Request& request) {
  for (const std::string& list : sets) {
    for (const std::string& item : split_list(list)) {
      const std::vector<std::string> parts = named_numbers(
          "--set", item, 1, "write name=value with a decimal point, as in a=1.5,b=1/3");
      request.fixed.push_back({parts[0], parts[1]});
    }
  }
  for (const std::string& list : sweeps) {
    for (const std::string& item : split_list(list)) request.grid.push_back(grid_axis_from(item));
  }
  if (request.command != Request::Command::solve) {
    request.grid.clear();
    request.values_file.clear();
  }
  const std::vector<std::string> names = request.parameter_names();
  for (const std::string& name : names) {
    if (std::ranges::count(names, name) > 1)
      throw InputError("'" + name + "' is given values twice", "name it in one --set or --sweep");
  }
  const std::array files{request.system_file, request.second_file, request.values_file,
                         request.data_file};
  if (std::ranges::count(files, "-") > 1)
    throw InputError("two inputs cannot both be standard input", "name a file for one");
}

// CLI11 would read 010 as eight, and -1 as a huge number.
template <class Number>
void add_number(CLI::App& app, const std::string& name, Number& value, const char* example,
                const std::string& help) {
  const auto read = [name, example, &value](const std::string& text) {
    std::optional<Rational> number;
    try {
      number = read_number(text);
    } catch (const InputError&) {
      number.reset();
    }
    const std::string fault = name + " cannot be '" + text + "'";
    if (!number || bottom(*number) != 1 || top(*number) < std::numeric_limits<Number>::min())
      throw InputError(fault, "give a positive whole number, such as " + std::string(example));
    if (top(*number) > std::numeric_limits<Number>::max())
      throw InputError(fault, "give a smaller number, such as " + std::string(example));
    value = top(*number).convert_to<Number>();
  };
  app.add_option_function<std::string>(name, read, help)->type_name("N");
}

// Removes the command's name from the words. "solve" alone is a file.
const CommandHelp& take_command(std::vector<std::string>& words, bool has_system) {
  for (const CommandHelp& help : commands) {
    if (words.empty() || words[0] != help.name) continue;
    if (&help != commands.data() || words.size() > 1 || has_system) words.erase(words.begin());
    return help;
  }
  return commands[0];
}

// Hides the options that the command cannot use, and warns of those that were given.
void set_aside_other_options(CLI::App& app, const CommandHelp& help, Request& request) {
  for (CLI::Option* option : app.get_options()) {
    const std::string name = option->get_name();
    if (help.options == nullptr || read::is_among(name, common_options) ||
        read::is_among(name, help.options)) {
      continue;
    }
    if (*option) request.warnings.push_back(name + " has no effect on " + help.name);
    option->group("");
  }
  if (request.command != Request::Command::solve) request.options.checkpoint.clear();
  if (request.command == Request::Command::count || request.command == Request::Command::verify) {
    request.plot_file.clear();
  }
}

// The likeliest cause of more words than the command takes.
std::string cure_of_surplus(const std::vector<std::string>& words, const Request& request) {
  if (std::ranges::all_of(words, is_file)) {
    if (request.command == Request::Command::solve && words.size() == (request.equations ? 1 : 2))
      return "give one system to a run, or begin with verify or certify for an answer or zeros";
    return "give one system to a run";
  }
  if (!request.equations && std::ranges::none_of(words, looks_like_equations)) return see_help;
  return "write equations in quotes after -e, and an option's values with commas and no blanks";
}

void assign_positionals(const std::vector<std::string>& words, Request& request) {
  using Command = Request::Command;
  const bool two = request.command == Command::verify || request.command == Command::certify;
  const std::size_t wanted = (request.equations ? 0 : 1) + (two ? 1 : 0);
  if (words.size() > wanted)
    throw InputError("'" + words[wanted] + "' is one argument too many",
                     cure_of_surplus(words, request));
  if (words.empty() && !request.equations) {
    throw InputError("no system is given",
                     "name a file, use - for standard input, or write -e 'x^2 = 2'; " + see_help);
  }
  if (words.size() < wanted) {
    throw InputError(
        request.command == Command::verify ? "no answer is given" : "no zeros are given",
        request.equations ? "name a file beside -e" : "name two files, the system's first");
  }
  if (!request.equations) request.system_file = words.front();
  if (two) request.second_file = words.back();
}

}  // namespace

std::vector<std::string> Request::parameter_names() const {
  std::vector<std::string> names;
  for (const GridAxis& axis : grid) names.push_back(axis.name);
  if (range) names.push_back(range->variable);
  for (const ParameterValue& parameter : fixed) names.push_back(parameter.name);
  return names;
}

Request read_arguments(int argc, const char* const* argv) {
  Request request;
  request.arguments.assign(argv, argv + argc);
  Options& options = request.options;
  std::vector<std::string> words;
  std::vector<std::string> boxes;
  std::vector<std::string> sets;
  std::vector<std::string> sweeps;
  std::string format = "auto";
  std::string start = "auto";
  std::string axes, logarithmic;
  std::string range;
  std::vector<std::string> equations;
  double seconds = 0;

  CLI::App app("", "isoroot");
  app.set_help_flag();
  const auto* wants_help = app.add_flag("-h,--help")->description("Print this help and exit");
  app.set_version_flag("--version", "isoroot " ISOROOT_VERSION "\n" ISOROOT_COMPILER,
                       "Print the version and exit");
  app.add_option("FILE", words, "The system, after the command if there is one")->type_name("");
  // As a list, CLI11 would split "[f, g]" at its commas.
  app.add_option("-e", "Equations in place of a file; may be repeated")
      ->take_all()
      ->each([&](const std::string& text) { equations.push_back(text); })
      ->type_name("TEXT");
  app.add_option("--format", format, "The syntax, if it is not to be recognised: " + format_names);
  app.add_option(
         "--set", sets,
         "Give parameters their values, as in a=1.5,b=1/3, or override n := 50, as in n=200")
      ->allow_extra_args(false)
      ->type_name("VALUES");
  auto* sweep = app.add_option("--sweep", sweeps,
                               "Solve for equally spaced values, as in a=0:1:101 or "
                               "a=1e-3:10:41:log; several give a grid")
                    ->allow_extra_args(false)
                    ->type_name("STEPS");
  auto* values =
      app.add_option("--values", request.values_file,
                     "Solve for each row of a table, under a header of the parameters' names")
          ->type_name("FILE.csv");
  const auto* ranged =
      app.add_option("--range", range,
                     "Count the roots for every value of a parameter or an unknown, as in a=0:1")
          ->excludes(sweep, values)
          ->type_name("RANGE");
  app.add_option("--data", request.data_file,
                 "Make each column of a table a list under its heading, for use as in t[i]")
      ->type_name("FILE.csv");
  app.add_flag(
      "--fit", request.fit,
      "Minimize the sum of the squares of left side minus right side, under the conditions");
  app.add_option(
         "--gap", options.gap,
         "End the search for an optimum once its bounds are this close, relative to its size")
      ->type_name("G");
  auto* json = app.add_flag("--json")->description("Write the answer as JSON, with the boxes");
  const auto* csv =
      app.add_flag("--csv")->description("Write the roots as a table")->excludes(json);
  app.add_option("-o,--output", request.output_file, "Write to this file, whole or not at all")
      ->type_name("FILE");
  add_number(app, "--digits", options.digits, "30",
             "The digits shown; each side's radius is at most 10^-N of its size (default 10)");
  app.add_option("--tol", options.tolerance, "Each side's radius is at most T")->type_name("T");
  app.add_flag("--positive", options.positive, "Keep the roots whose coordinates are all above 0");
  app.add_option("--box", boxes,
                 "Keep the roots in a region, as in x=0:1,y=-2:2; 0:20 bounds every unknown")
      ->allow_extra_args(false)
      ->type_name("RANGES");
  app.add_flag("--complex", options.list_nonreal, "List the non-real roots too");
  auto* plot = app.add_option("--plot", request.plot_file,
                              "Draw the roots, as profiles if many unknowns have indices; or a fit")
                   ->type_name("FILE.svg");
  app.add_option("--axes", axes,
                 "The two unknowns to draw; in a sweep or a range, a parameter first")
      ->needs(plot)
      ->type_name("X,Y");
  app.add_option("--log", logarithmic, "Draw these on logarithmic axes, in a sweep or a range")
      ->needs(plot)
      ->type_name("NAMES");
  app.add_flag("--explain", options.explain,
               "Show the system as read, the paper's quantities, paths and times");
  app.add_flag("--prove", options.prove, "Spend what it takes to prove that no root is missing");
  app.add_option("--start", start, "The start system")
      ->check(CLI::IsMember({"auto", "total-degree", "polyhedral"}));
  add_number(app, "--seed", options.seed, "2", "Fixes every random choice (default 1)");
  add_number(app, "--threads", options.threads, "4", "Default: the cores this process may use");
  const auto* limit =
      app.add_option("--time-limit", seconds, "Stop after S seconds, with what is proved so far")
          ->type_name("S");
  add_number(app, "--max-paths", options.max_paths, "1000000000",
             "Refuse more paths than this (default 100000000)");
  app.add_option("--checkpoint", options.checkpoint,
                 "Save the progress of a run, and resume from it")
      ->type_name("FILE");
  app.add_option("--isa", options.instruction_set,
                 "avx512, avx2, sse2 or scalar (default: the fastest)")
      ->type_name("NAME");
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& done) {
    request.command = Request::Command::print;
    request.text = std::string(done.what()) + "\n";
    return request;
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what(), see_help);
  }

  const CommandHelp& help = take_command(words, !equations.empty());
  request.command = help.command;
  set_aside_other_options(app, help, request);
  if (*wants_help) {
    request.command = Request::Command::print;
    request.text = app.description(help.summary)->footer(help.footer)->help();
    return request;
  }
  for (const std::string& text : equations) {
    request.equations = request.equations ? *request.equations + ";\n" + text : text;
  }
  if (request.output_file == "-") request.output_file.clear();
  if (*limit && !(seconds >= 0)) {
    throw InputError("the time limit is not a number of seconds", "give 0 or more");
  }
  if (*limit) options.time_limit = seconds;
  if (*json) request.output = Request::Output::json;
  if (*csv) request.output = Request::Output::csv;
  if (start != "auto")
    options.start = start == "polyhedral" ? Start::polyhedral : Start::total_degree;
  if (!logarithmic.empty()) request.logarithmic_axes = split_list(logarithmic);
  if (!axes.empty()) request.plot_axes = split_list(axes);
  for (const std::string& list : boxes) {
    for (const std::string& item : split_list(list)) options.region.push_back(range_from(item));
  }
  const std::optional<Format> named = read::format_named(format);
  if (!named) throw InputError("there is no format '" + format + "'", "use one of " + format_names);
  request.format = *named;
  assign_positionals(words, request);
  if (*ranged && request.command == Request::Command::solve) read_range(range, request);
  read_parameter_options(sets, sweeps, request);
  if (!logarithmic.empty() && request.command == Request::Command::solve && !request.range &&
      !request.is_sweep())
    request.warnings.emplace_back("--log has no effect without a sweep or a range");
  request.fit = request.fit && request.command == Request::Command::solve;
  if (request.fit && request.is_sweep())
    throw InputError("a fit cannot be swept",
                     "give each parameter one value with --set, and the measurements with --data");
  return request;
}

}  // namespace isoroot::cli

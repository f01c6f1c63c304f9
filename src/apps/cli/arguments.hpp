// What the command line asks for.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "isoroot/options.hpp"
#include "isoroot/result.hpp"
#include "isoroot/system.hpp"

namespace isoroot::cli {

/// `count` equally spaced values, with both ends.
struct GridAxis {
  std::string name, first, last;
  std::uint64_t count = 0;
  bool is_logarithmic = false;  ///< Then their ratios are equal, and the ends have one sign.
};

struct Request {
  enum class Command { solve, count, verify, certify, print };
  enum class Output { text, json, csv };
  Command command = Command::solve;
  Output output = Output::text;
  std::string text;                      ///< For `print`: the help or the version.
  std::optional<std::string> equations;  ///< Of every -e, in place of a file.
  std::string system_file, second_file;
  Format format = Format::automatic;
  std::string output_file;  ///< Empty for standard output.
  std::string plot_file;
  std::vector<std::string> plot_axes, logarithmic_axes;
  Options options;
  bool fit = false;
  std::vector<std::string> warnings;  ///< Of options that the command cannot use.
  std::vector<ParameterValue> fixed;  ///< By --set.
  std::vector<GridAxis> grid;
  std::optional<Range> range;
  std::string values_file, data_file;
  std::vector<std::string> arguments;  ///< As they were given.

  [[nodiscard]] bool is_sweep() const { return !grid.empty() || !values_file.empty(); }
  /// Those that --set, --sweep and --range name.
  [[nodiscard]] std::vector<std::string> parameter_names() const;
};

/// Throws InputError for bad usage.
[[nodiscard]] Request read_arguments(int argc, const char* const* argv);

}  // namespace isoroot::cli

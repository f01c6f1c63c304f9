// What the package asks of the library, in plain types. Only module.cpp knows of Python.
// Numbers are exact decimals or fractions. Bad input throws InputError, in a run from `take`.
#pragma once

#include <array>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "apps/python/run.hpp"
#include "isoroot/isoroot.hpp"

namespace isoroot::python {

/// With the format by its name. A value that is set goes only into definitions and indices; the
/// names of those that did come beside the system. `with_fixed` takes the others. The equations of
/// a fit are not expanded.
[[nodiscard]] std::pair<System, std::vector<std::string>> read_system(std::string_view text,
                                                                      const std::string& format,
                                                                      Inputs inputs, bool is_fit);
/// `order` must list each of the unknowns once.
[[nodiscard]] System reordered(const System& system, const std::vector<std::string>& order);
[[nodiscard]] System with_fixed(const System& system, const std::vector<ParameterValue>& values);
/// Each pair is an unknown and one of "> 0", "< 0", ">= 0", "<= 0" and "!= 0".
[[nodiscard]] System with_signs(const System& system,
                                const std::vector<std::pair<std::string, std::string>>& signs);
[[nodiscard]] std::size_t equation_count(const System& system);
/// As the reader sorts the unknowns that are not declared.
[[nodiscard]] std::vector<std::string> in_natural_order(std::vector<std::string> names);
/// As an answer spells a parameter's value.
[[nodiscard]] std::string exact_text(std::string_view number);

[[nodiscard]] std::unique_ptr<Run<Result>> start_solve(const System& system,
                                                       const Options& options);

/// The bytes of a file of zeros; or for each zero, [real, imaginary] for each unknown.
using GivenZeros = std::variant<std::string, std::vector<std::vector<std::array<std::string, 2>>>>;
[[nodiscard]] std::unique_ptr<Run<Result>> start_certify(const System& system,
                                                         const Options& options, GivenZeros zeros);

/// A parameter's value in each instance. A double stands for its shortest decimal.
using Column = std::variant<std::vector<double>, std::vector<std::string>>;
/// Takes one column for each of the system's parameters, all of one length above 0. Each answer
/// names the `fixed` values too, and is the one that the command line gives for that table.
[[nodiscard]] std::unique_ptr<Run<Result>> start_sweep(const System& system, const Options& options,
                                                       std::vector<Column> columns,
                                                       std::vector<ParameterValue> fixed);

/// Gives one SVG picture. Of the options it uses the region and the time limit.
[[nodiscard]] std::unique_ptr<Run<std::string>> start_plot(const System& system,
                                                           const Options& options,
                                                           const Result& result,
                                                           const std::vector<std::string>& axes);
/// As the command line prints it.
[[nodiscard]] std::string text_of(const System& system, const Options& options,
                                  const Result& result);
[[nodiscard]] std::string json_of(const Result& result);
/// The coordinates of the real roots, one root after the other.
[[nodiscard]] std::vector<double> values_of(const Result& result);

/// For `pickle`. Only the same version can read these bytes.
[[nodiscard]] std::string pack_result(const Result& result);
[[nodiscard]] Result unpack_result(std::string_view bytes);

}  // namespace isoroot::python

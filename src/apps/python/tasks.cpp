#include "apps/python/tasks.hpp"

#include <algorithm>
#include <utility>

#include "base/float_environment.hpp"
#include "family/values.hpp"
#include "poly/system_access.hpp"
#include "read/model/names.hpp"
#include "read/read.hpp"
#include "referee/exact_coordinates.hpp"
#include "solve/solve.hpp"
#include "write/sweep.hpp"
#include "write/write.hpp"

namespace isoroot::python {
namespace {

// `make` gives the one item from the options.
template <class Item, class Make>
std::unique_ptr<Run<Item>> start_one(const Options& options, Make make) {
  return std::make_unique<Run<Item>>([options, make = std::move(make)](Run<Item>& run) {
    const FloatEnvironment environment;
    std::vector<Item> share;
    share.push_back(make(run.watched(options)));
    run.give(0, std::move(share));
  });
}

Zeros exact_zeros(const System& system, const GivenZeros& zeros, const Stop& stop) {
  if (const auto* bytes = std::get_if<std::string>(&zeros))
    return read_zeros(*bytes, system.variables(), stop);
  Zeros exact;
  for (const auto& zero : std::get<1>(zeros)) {
    if (stop.requested()) return {};
    auto& point = exact.emplace_back();
    for (const auto& [real, imaginary] : zero)
      point.push_back({read_number(real), read_number(imaginary)});
  }
  return exact;
}

}  // namespace

std::pair<System, std::vector<std::string>> read_system(std::string_view text,
                                                        const std::string& format, Inputs inputs,
                                                        bool is_fit) {
  const std::optional<Format> named = format_named(format);
  if (!named) {
    throw InputError("there is no format '" + format + "'",
                     "use auto, plain, phcpack, hom4ps, msolve, bertini, maple, mathematica, "
                     "sympy, julia, matlab or minibex");
  }
  inputs.format = *named;
  const TextReading reading = is_fit ? read_as_written(text, inputs) : read_text(text, inputs);
  return {reading.system, {reading.taken.begin(), reading.taken.end()}};
}

System reordered(const System& system, const std::vector<std::string>& order) {
  const FloatEnvironment environment;
  return SystemAccess::make(with_order(SystemAccess::exact(system), order), system.warnings());
}

System with_fixed(const System& system, const std::vector<ParameterValue>& values) {
  const FloatEnvironment environment;
  return with_set_values(system, values);
}

System with_signs(const System& system,
                  const std::vector<std::pair<std::string, std::string>>& signs) {
  using enum Relation;
  const WrittenSystem& written = SystemAccess::exact(system);
  std::vector<SignCondition> conditions;
  for (const auto& [name, sign] : signs) {
    const auto found = std::ranges::find(written.variables, name);
    if (found == written.variables.end()) {
      throw InputError("SymPy assumes the sign of " + name + ", which is no unknown",
                       "write this condition in the text, and make the symbol without it");
    }
    const Relation order = sign.ends_with("= 0") ? at_least : greater;
    conditions.push_back({static_cast<std::uint32_t>(found - written.variables.begin()),
                          sign.starts_with('<') ? -1 : 1, sign == "!= 0" ? unequal : order});
  }
  return SystemAccess::make(isoroot::with_signs(written, conditions), system.warnings());
}

std::size_t equation_count(const System& system) {
  return SystemAccess::exact(system).equations.size();
}

std::vector<std::string> in_natural_order(std::vector<std::string> names) {
  std::ranges::sort(names, read::naturally_before);
  return names;
}

std::string exact_text(std::string_view number) { return ExactValue(number).text(); }

std::unique_ptr<Run<Result>> start_solve(const System& system, const Options& options) {
  return start_one<Result>(options,
                           [system](const Options& watched) { return solve(system, watched); });
}

std::unique_ptr<Run<Result>> start_certify(const System& system, const Options& options,
                                           GivenZeros zeros) {
  return start_one<Result>(options, [system, zeros = std::move(zeros)](const Options& watched) {
    return certify_exact(system, exact_zeros(system, zeros, stop_for(watched)), watched);
  });
}

std::unique_ptr<Run<std::string>> start_plot(const System& system, const Options& options,
                                             const Result& result,
                                             const std::vector<std::string>& axes) {
  return start_one<std::string>(options, [system, result, axes](const Options& watched) {
    return to_svg(system, watched, result, axes, stop_for(watched));
  });
}

std::string text_of(const System& system, const Options& options, const Result& result) {
  const FloatEnvironment environment;
  return to_text(system, options, result,
                 exact_coordinates(SystemAccess::exact(system), result.real_roots, {}));
}

std::string json_of(const Result& result) {
  return result.parameters.empty() ? to_json(result) : to_json_line(result);
}

}  // namespace isoroot::python

// isoroot._native, whose types are in isoroot/_native.pyi.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <chrono>
#include <exception>
#include <future>
#include <memory>
#include <optional>
#include <system_error>
#include <tuple>
#include <type_traits>
#include <utility>

#include "apps/python/optima.hpp"
#include "apps/python/ranges.hpp"
#include "apps/python/spare_threads.hpp"
#include "apps/python/tasks.hpp"
#include "base/float_environment.hpp"
#include "base/memory.hpp"
#include "number/limbs_memory.hpp"
#include "write/range.hpp"
#include "write/words.hpp"

namespace isoroot::python {
namespace {

namespace py = pybind11;
using Names = std::vector<std::string>;
using NamedValues = std::vector<std::pair<std::string, std::string>>;

// At the interpreter's exit, a daemon thread that asks for the lock is ended by unwinding. In a
// destructor, such as gil_scoped_release's, that would abort the process.
template <class Work>
auto unlocked(const Work& work) {
  std::optional<std::invoke_result_t<Work>> result;
  std::exception_ptr failure;
  prepare_to_throw();
  PyThreadState* const state = PyEval_SaveThread();
  try {
    result.emplace(work());
  } catch (...) {
    failure = std::current_exception();
  }
  PyEval_RestoreThread(state);
  if (!result) std::rethrow_exception(failure);
  return std::move(*result);
}

// For work that cannot be cancelled, and so must own all that it uses. After Ctrl-C it goes on
// unheeded to its end.
template <class Work>
auto interruptible(Work work) {
  constexpr std::chrono::milliseconds between_signals{50};
  const auto task =
      std::make_shared<std::packaged_task<std::invoke_result_t<Work>()>>(std::move(work));
  auto result = task->get_future();
  start_on_spare_thread([task] { (*task)(); });
  while (unlocked([&] { return result.wait_for(between_signals); }) != std::future_status::ready) {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  }
  return result.get();
}

// A message may quote a part of a character, or the name of a file.
py::object lenient_str(const std::string& text) {
  return py::bytes(text).attr("decode")("utf-8", "replace");
}

void raise_in_python(const std::exception_ptr& failure) {
  try {
    if (failure) std::rethrow_exception(failure);
  } catch (const InputError& error) {
    const py::object raised =
        py::module_::import("isoroot._errors")
            .attr("from_library")(lenient_str(error.fault), lenient_str(error.cure), error.line,
                                  error.column, lenient_str(error.excerpt));
    PyErr_SetObject(py::type::handle_of(raised).ptr(), raised.ptr());
  } catch (const std::system_error& error) {
    PyErr_SetObject(PyExc_OSError,
                    py::make_tuple(error.code().value(), lenient_str(error.what())).ptr());
  }
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void translate(std::exception_ptr failure) {
  try {
    raise_in_python(failure);
  } catch (py::error_already_set& error) {
    error.restore();  // Such as KeyboardInterrupt, while Python was making the exception.
  }
}

std::vector<ParameterValue> parameter_values(const NamedValues& pairs) {
  std::vector<ParameterValue> values;
  values.reserve(pairs.size());
  for (const auto& [name, value] : pairs) values.push_back({name, value});
  return values;
}

// The members of the package's Settings have the names of those of Options. None is the default.
Options options_from(py::handle settings) {
  Options options;
  const auto take = [&]<class T>(const char* name, T& member) {
    if (const py::object value = settings.attr(name); !value.is_none()) member = value.cast<T>();
  };
  take("digits", options.digits);
  take("tolerance", options.tolerance);
  take("gap", options.gap);
  take("threads", options.threads);
  take("seed", options.seed);
  take("prove", options.prove);
  take("time_limit", options.time_limit);
  take("explain", options.explain);
  take("list_nonreal", options.list_nonreal);
  take("positive", options.positive);
  take("max_paths", options.max_paths);
  take("checkpoint", options.checkpoint);
  take("report_stages", options.report_stages);
  options.start = static_cast<Start>(settings.attr("start").cast<int>());
  for (const py::handle range : settings.attr("region")) {
    const auto parts = range.cast<Names>();
    options.region.push_back({parts.at(0), parts.at(1), parts.at(2)});
  }
  return options;
}

// A list of texts, or a contiguous array of doubles.
Column column_from(py::handle cells) {
  if (py::isinstance<py::list>(cells)) return cells.cast<std::vector<std::string>>();
  const py::buffer_info array = cells.cast<py::buffer>().request();
  if (array.format != "d" || array.strides != std::vector<py::ssize_t>{sizeof(double)})
    throw py::type_error("a column is not a contiguous array of doubles");
  const auto* const first = static_cast<const double*>(array.ptr);
  return std::vector<double>(first, first + array.size);
}

template <class Item>
void bind_run(py::module_& module, const char* name) {
  py::class_<Run<Item>>(module, name)
      .def("take", [](Run<Item>& run,
                      double seconds) { return unlocked([&] { return run.take(seconds); }); })
      .def("progress",
           [](Run<Item>& run) -> py::object {
             const std::optional<Progress> now = run.progress();
             if (!now) return py::none();
             return py::make_tuple(now->stage, now->paths_done, now->paths, now->real_roots,
                                   now->cleared);
           })
      .def("close", [](Run<Item>& run) {
        unlocked([&] {
          run.close();
          return true;
        });
      });
}

// For the package's own conversions, since Python's floats follow the thread's modes too.
void bind_float_modes(py::module_& module) {
  struct Modes {
    std::optional<FloatEnvironment> environment;
  };
  py::class_<Modes>(module, "DefaultFloatModes")
      .def(py::init())
      .def("__enter__", [](Modes& modes) { modes.environment.emplace(); })
      .def("__exit__", [](Modes& modes, const py::args& /*raised*/) { modes.environment.reset(); });
}

std::pair<System, Names> read_with_inputs(const std::string& text, const std::string& format,
                                          const Names& names, const NamedValues& values,
                                          const std::optional<std::string>& data, bool is_fit,
                                          const std::string& varied) {
  // A change of threads costs more than reading a usual short text. But deep brackets need
  // most of a megabyte of stack, and a short loop may be long to read.
  constexpr std::size_t short_text = 10'000;
  const bool is_short = text.size() <= short_text && !data && text.find("..") == std::string::npos;
  const Inputs inputs{
      .parameters = names, .set = parameter_values(values), .data = data, .varied = varied};
  const auto read = [=] { return read_system(text, format, inputs, is_fit); };
  return is_short && has_large_stack() ? unlocked(read) : interruptible(read);
}

void bind_system(py::module_& module) {
  py::class_<System>(module, "System")
      .def(py::init([](const std::string& text, const std::string& format, const Names& names) {
        return read_with_inputs(text, format, names, {}, {}, false, {}).first;
      }))
      .def("variables", &System::variables)
      .def("parameters", &System::parameters)
      .def("warnings", &System::warnings)
      .def("text",
           [](const System& system) { return interruptible([=] { return system.to_string(); }); })
      .def("equation_count", &equation_count)
      .def("reordered", &reordered)
      .def("with_signs", &with_signs)
      .def("with_fixed", [](const System& system, const NamedValues& values) {
        return unlocked([&] { return with_fixed(system, parameter_values(values)); });
      });
  module.def("read", &read_with_inputs);
  module.def("in_natural_order", &in_natural_order);
  module.def("exact_text", &exact_text);
}

void bind_answer(py::module_& module) {
  py::class_<Result>(module, "Answer")
      .def(py::init(&unpack_result))
      .def("packed", [](const Result& result) { return py::bytes(pack_result(result)); })
      .def("completeness",
           [](const Result& result) { return write::verdict_name(result.completeness); })
      .def("root_count", [](const Result& result) { return result.real_roots.size(); })
      .def("values",
           [](const Result& result) {
             const std::vector<double> values = values_of(result);
             return py::bytes(reinterpret_cast<const char*>(values.data()),
                              values.size() * sizeof(double));
           })
      .def("json", &json_of)
      .def("text", [](const Result& result, const System& system, py::handle settings) {
        const Options options = options_from(settings);
        return unlocked([&] { return text_of(system, options, result); });
      });
}

void bind_tasks(py::module_& module) {
  bind_run<Result>(module, "AnswerRun");
  bind_run<std::string>(module, "TextRun");
  module.def("solve", [](const System& system, py::handle settings) {
    const Options options = options_from(settings);
    return unlocked([&] { return solve(system, options); });
  });
  module.def("start_solve", [](const System& system, py::handle settings) {
    return start_solve(system, options_from(settings));
  });
  module.def("start_certify", [](const System& system, py::handle settings, GivenZeros zeros) {
    return start_certify(system, options_from(settings), std::move(zeros));
  });
  module.def("start_sweep", [](const System& system, py::handle settings, const py::list& cells,
                               const NamedValues& fixed) {
    std::vector<Column> columns;
    for (const py::handle column : cells) columns.push_back(column_from(column));
    return start_sweep(system, options_from(settings), std::move(columns), parameter_values(fixed));
  });
  module.def("start_plot", [](const System& system, py::handle settings, const Result& result,
                              const Names& axes) {
    return start_plot(system, options_from(settings), result, axes);
  });
}

void bind_ranges(py::module_& module) {
  py::class_<RangeResult>(module, "RangeAnswer")
      .def(py::init(&unpack_range))
      .def("packed", [](const RangeResult& result) { return py::bytes(pack_range(result)); })
      .def("json", [](const RangeResult& result) { return to_json(result); })
      .def("csv", [](const RangeResult& result) { return to_csv(result); })
      .def("svg", &diagram_svg)
      .def("text", [](const RangeResult& result, py::handle settings) {
        return to_text(result, options_from(settings));
      });
  bind_run<RangeResult>(module, "RangeRun");
  module.def("start_range", [](const System& system, py::handle settings, const std::string& name,
                               const std::string& lower, const std::string& upper) {
    return start_range(system, {name, lower, upper}, options_from(settings));
  });
}

void bind_optima(py::module_& module) {
  module.def("start_optimum", [](const System& system, py::handle settings, bool is_fit) {
    return start_optimum(system, options_from(settings), is_fit);
  });
  module.def("start_fit_plot",
             [](const System& system, py::handle settings, const std::string& text,
                const NamedValues& fixed, const std::optional<std::string>& data, bool is_found,
                const NamedValues& point, const NamedValues& residuals, const Names& axes) {
               return start_fit_plot(system, options_from(settings), text,
                                     {.set = parameter_values(fixed), .data = data},
                                     {is_found, point, residuals}, axes);
             });
}

}  // namespace
}  // namespace isoroot::python

PYBIND11_MODULE(_native, module) {
  pybind11::register_local_exception_translator(isoroot::python::translate);
  module.attr("version") = ISOROOT_VERSION;
  isoroot::limbs::make_gmp_throw();
  isoroot::python::bind_float_modes(module);
  isoroot::python::bind_system(module);
  isoroot::python::bind_answer(module);
  isoroot::python::bind_tasks(module);
  isoroot::python::bind_ranges(module);
  isoroot::python::bind_optima(module);
}

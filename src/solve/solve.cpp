#include "solve/solve.hpp"

#include <cmath>
#include <utility>

#include "base/float_environment.hpp"
#include "base/words.hpp"
#include "poly/system_access.hpp"
#include "solve/listing.hpp"
#include "solve/ranges.hpp"
#include "solve/written/attempts.hpp"

namespace isoroot {
namespace {

// Before any work is spent.
void check_input(const WrittenSystem& system, const Options& options) {
  check_options(system, options);
  check_shape(system);
}

}  // namespace

void check_options(const WrittenSystem& system, const Options& options) {
  static_cast<void>(region_for(system.variables, options, !system.is_polynomial()));
  static_cast<void>(accuracy_for(options));
}

Result solve_with(const WrittenSystem& system, const Options& options, const Stop& stop,
                  Remote* remote) {
  const FloatEnvironment environment;
  check_input(system, options);
  if (!system.is_polynomial()) return written::solve(system, options, stop, remote);
  const Stop clock;
  Problem problem = prepare(system, options.seed, stop);
  return solve_prepared(std::move(problem), options, stop,
                        {.remote = remote, .preparing_seconds = clock.elapsed()});
}

Result solve(const System& system, const Options& options) {
  return solve_with(SystemAccess::exact(system), options, stop_for(options));
}

Result certify_exact(const System& system, const Zeros& zeros, const Options& options) {
  const FloatEnvironment environment;
  const Stop stop = stop_for(options);
  const WrittenSystem& exact = SystemAccess::exact(system);
  check_input(exact, options);
  for (const auto& zero : zeros) {
    if (zero.size() == exact.variables.size()) continue;
    throw InputError("a zero has " + counted(zero.size(), "coordinate"),
                     "give one for each of " + joined(exact.variables));
  }
  if (!exact.is_polynomial()) return written::certify(exact, zeros, options, stop);
  Problem problem = prepare(exact, options.seed, stop);
  return certify_prepared(std::move(problem), zeros, options, stop,
                          {.preparing_seconds = stop.elapsed()});
}

Result certify(const System& system, const std::vector<std::vector<std::complex<double>>>& zeros,
               const Options& options) {
  const FloatEnvironment environment;
  Zeros exact;
  for (const std::vector<std::complex<double>>& zero : zeros) {
    auto& point = exact.emplace_back();
    for (const std::complex<double>& z : zero) {
      if (!std::isfinite(z.real()) || !std::isfinite(z.imag())) {
        throw InputError("zero number " + std::to_string(exact.size()) + " is not finite",
                         "leave it out");
      }
      point.push_back({Float(z.real()).to_rational(), Float(z.imag()).to_rational()});
    }
  }
  return certify_exact(system, exact, options);
}

Problem first_problem(const WrittenSystem& system, Options& options, const Stop& stop) {
  if (system.is_polynomial()) return prepare(system, options.seed, stop);
  check_input(system, options);
  return written::first_problem(system, options, stop);
}

Forecast forecast(const System& system, Options options) {
  const FloatEnvironment environment;
  const Stop stop = stop_for(options);
  const Problem problem = first_problem(SystemAccess::exact(system), options, stop);
  return forecast(problem, options, stop);
}

double Side::value() const {
  const FloatEnvironment environment;
  const Decimal low = Decimal::parse(lower);
  const Decimal high = Decimal::parse(upper);
  const std::int64_t place = std::min(low.place, high.place);
  const Integer middle = (low.at_place(place).digits + high.at_place(place).digits) * 5;
  // Without a decimal point, the locale has no say.
  return std::strtod((middle.str() + "e" + std::to_string(place - 1)).c_str(), nullptr);
}

}  // namespace isoroot

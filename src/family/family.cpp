#include "isoroot/family.hpp"

#include <algorithm>

#include "base/float_environment.hpp"
#include "base/parallel.hpp"
#include "family/prepared_family.hpp"
#include "poly/system_access.hpp"
#include "solve/solve.hpp"

namespace isoroot {

Family::Family(const System& system, const std::vector<std::string>& parameters,
               const Options& options, std::span<const Values> typical) {
  constexpr std::size_t instances_expected = 100;
  const FloatEnvironment environment;
  prepared_ = std::make_shared<const PreparedFamily>(
      with_parameters(SystemAccess::exact(system), parameters), options, typical,
      std::max(typical.size(), instances_expected), stop_for(options));
}

const std::vector<std::string>& Family::variables() const { return prepared_->system().variables; }

System Family::instance(const Values& values) const {
  const FloatEnvironment environment;
  return SystemAccess::make(prepared_->instance(values));
}

Result Family::solve(const Values& values) const {
  return std::move(solve_all(std::span(&values, 1))[0]);
}

std::vector<Result> Family::solve_all(std::span<const Values> instances) const {
  const Stop stop = stop_for(prepared_->options());
  const auto threads = static_cast<std::size_t>(prepared_->options().threads);
  const std::size_t size =
      std::clamp<std::size_t>(instances.size() / threads, 1, prepared_->share_size());
  const std::size_t shares = (instances.size() + size - 1) / size;
  std::vector<Result> results(instances.size());
  parallel_for(static_cast<int>(threads), shares, [&](std::size_t k) {
    const auto share = instances.subspan(k * size, std::min(size, instances.size() - k * size));
    const auto each = static_cast<int>(std::max<std::size_t>(threads / shares, 1));
    std::ranges::move(prepared_->solve(share, each, stop), &results[k * size]);
  });
  return results;
}

}  // namespace isoroot

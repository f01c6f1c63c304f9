// A family that is solved and counted once, and the answers for its instances.
//
// An instance's answer comes from the parameter homotopy only if it is `proved`: the ends of the
// paths are proved for the instance's exact equations, and then meet a bound, or exclusion clears
// the rest. Any other instance is solved afresh, as `solve` would. So no answer is less than that.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "family/parameter_homotopy.hpp"
#include "homotopy/search/bound_search.hpp"
#include "proof/recast/recasting.hpp"

namespace isoroot {

/// Threads may share one.
class PreparedFamily {
 public:
  /// The more `instances` are to come, the longer a bound is sought. Throws InputError for a family
  /// or options that cannot be used.
  PreparedFamily(WrittenSystem family, Options options, std::span<const Values> typical,
                 std::uint64_t instances, const Stop& stop);

  [[nodiscard]] const WrittenSystem& system() const { return written_; }
  [[nodiscard]] const Options& options() const { return options_; }
  /// So many instances fill the lanes.
  [[nodiscard]] std::size_t share_size() const;
  /// Throws InputError unless there is one number for each parameter.
  [[nodiscard]] WrittenSystem instance(const Values& values) const;
  /// Each answer depends on its own values alone. Throws as `instance` does.
  [[nodiscard]] std::vector<Result> solve(std::span<const Values> instances, int threads,
                                          const Stop& stop) const;

 private:
  struct Instance;
  /// Where a parameter's values mostly are.
  struct Scatter {
    double centre = 1, spread = 1;
  };
  [[nodiscard]] Instance read(const Values& values) const;
  [[nodiscard]] std::vector<Scatter> scatter_of(std::span<const Values> typical) const;
  [[nodiscard]] bool sample_repays(const Values& sample, std::span<const Values> typical,
                                   std::uint64_t instances) const;
  void refuse_if_all_are(std::span<const Values> typical, const Stop& stop);
  [[nodiscard]] Problem problem_at(const Values& values, const Stop& stop) const;
  [[nodiscard]] Fibre roots_of_sample(const Values& values, const Stop& stop);
  void find_starts(const Fibre& sample, const Problem& problem, const std::vector<Scatter>& scatter,
                   Random& random, const Stop& stop);
  [[nodiscard]] bool proves_any(std::span<const Values> instances, const Stop& stop) const;
  void follow(std::span<Instance> instances, const Options& options, const Stop& stop) const;
  [[nodiscard]] std::optional<Result> from_paths(const Instance& instance, const Options& options,
                                                 const Stop& stop) const;
  [[nodiscard]] Result afresh(const Instance& instance, const Options& options,
                              const Stop& stop) const;

  WrittenSystem written_;
  Options options_;
  std::optional<Recasting> recasting_;  // Where one holds for all values of the parameters.
  WrittenSystem system_;                // The polynomials whose roots are followed, if any.
  ParametricEquations equations_;
  Options path_options_;  // For those polynomials.
  Region region_;         // Likewise.
  Kernels kernels_;
  std::vector<std::int64_t> shifts_;
  Work work_ = 0;  // Of the paths of a run that starts afresh.
  std::optional<ParameterHomotopy> homotopy_;
  std::vector<Fibre> starts_;  // At generic complex values. Without any, all is solved afresh.
  std::optional<RootBound> bound_;
};

}  // namespace isoroot

// Takes roots along straight lines in the space of parameters. Nothing here is ever trusted.
#pragma once

#include <complex>
#include <optional>
#include <span>
#include <vector>

#include "family/values.hpp"
#include "homotopy/track/start_system.hpp"
#include "lanes/kernels.hpp"

namespace isoroot {

/// A complex value for each parameter.
using ParameterPoint = std::vector<std::complex<double>>;

/// Roots of one instance, each in homogeneous coordinates as the tracker has them.
struct Fibre {
  ParameterPoint point;
  std::vector<std::vector<TwoDoubles>> roots;
};

/// Threads may share one.
class ParameterHomotopy {
 public:
  /// The unknowns are scaled by `shifts`, as a Problem's are. The equations are scaled for
  /// parameters of about these sizes, which are above 0.
  ParameterHomotopy(const ParametricEquations& family, const std::vector<std::int64_t>& shifts,
                    std::vector<double> sizes);

  /// About that of one instance with that many roots.
  [[nodiscard]] double work_of(std::size_t roots) const;

  /// For each target, the roots that the paths from `start` land at. They do not depend on the
  /// other targets, nor on the threads. Each level of `care` takes shorter steps.
  [[nodiscard]] std::vector<Fibre> follow(const Fibre& start,
                                          std::span<const ParameterPoint> targets, int care,
                                          const Kernels& kernels, int threads,
                                          const Stop& stop) const;

 private:
  struct Part {
    Monomial monomial;  // In the parameters over their sizes.
    double factor;
  };
  // Each moving coefficient as a polynomial in t, on the line from `from` at 1 to `to` at 0.
  [[nodiscard]] std::vector<std::complex<double>> polynomials(const ParameterPoint& from,
                                                              const ParameterPoint& to) const;
  void land(LanePaths& paths, int care, const Kernels& kernels, const Stop& stop) const;

  std::vector<double> sizes_;
  std::vector<std::vector<Part>> moving_;
  std::uint32_t degree_ = 0;
  std::optional<HomotopyFamily> homotopy_;
};

}  // namespace isoroot

#include "family/parameter_homotopy.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/parallel.hpp"
#include "homotopy/schedule/ladder.hpp"

namespace isoroot {

ParameterHomotopy::ParameterHomotopy(const ParametricEquations& family,
                                     const std::vector<std::int64_t>& shifts,
                                     std::vector<double> sizes)
    : sizes_(std::move(sizes)) {
  const auto scaled_factor = [&](const Monomial& m, const ParametricEquations::Part& part) {
    Float factor(part.factor, 0);
    for (const Power& power : m) factor = ldexp(factor, power.exponent * shifts[power.variable]);
    for (const Power& power : part.monomial) {
      for (std::uint32_t k = 0; k < power.exponent; ++k) factor *= sizes_[power.variable];
    }
    return factor;
  };
  ComplexSystem fixed;
  StartEquations moving;
  for (const ParametricEquations::Equation& equation : family.equations()) {
    std::int64_t norm = INT64_MIN;
    for (const auto& [monomial, parts] : equation.terms) {
      for (const auto& part : parts)
        norm = std::max(norm, scaled_factor(monomial, part).magnitude());
    }
    fixed.real.emplace_back();
    moving.emplace_back();
    for (const auto& [monomial, parts] : equation.terms) {
      if (parts.size() == 1 && parts[0].monomial.empty()) {
        fixed.real.back().push_back({monomial, ldexp(scaled_factor(monomial, parts[0]), -norm)});
        continue;
      }
      moving.back().push_back({monomial, {}});
      std::vector<Part>& coefficient = moving_.emplace_back();
      for (const auto& part : parts) {
        coefficient.push_back(
            {part.monomial, ldexp(scaled_factor(monomial, part), -norm).to_double()});
        degree_ = std::max(degree_, degree(part.monomial));
      }
    }
  }
  homotopy_.emplace(fixed, moving, degree_);
}

std::vector<std::complex<double>> ParameterHomotopy::polynomials(const ParameterPoint& from,
                                                                 const ParameterPoint& to) const {
  const std::size_t length = degree_ + 1;
  std::vector<std::complex<double>> table(moving_.size() * length);
  std::vector<std::complex<double>> product;
  for (std::size_t a = 0; a < moving_.size(); ++a) {
    for (const Part& part : moving_[a]) {
      product.assign(1, part.factor);
      for (const auto& [parameter, exponent] : part.monomial) {
        const std::complex<double> value = to[parameter] / sizes_[parameter];
        const std::complex<double> slope = from[parameter] / sizes_[parameter] - value;
        for (std::uint32_t times = 0; times < exponent; ++times) {
          product.emplace_back();
          for (std::size_t k = product.size(); k-- > 1;)
            product[k] = product[k] * value + product[k - 1] * slope;
          product[0] *= value;
        }
      }
      for (std::size_t k = 0; k < product.size(); ++k) table[a * length + k] += product[k];
    }
  }
  return table;
}

double ParameterHomotopy::work_of(std::size_t roots) const {
  constexpr double newton_steps = 50;
  const std::uint64_t coefficients = moving_.size() * (degree_ + 1);
  const Work step = Ladder::work(Ladder::precision(0), homotopy_->operations() + 8 * coefficients);
  return newton_steps * static_cast<double>(roots * step) + 1.0 * coefficients * degree_;
}

// A path that doubles cannot follow goes on in double-doubles, from where they left it.
void ParameterHomotopy::land(LanePaths& paths, int care, const Kernels& kernels,
                             const Stop& stop) const {
  const auto track_at = [&](int level, LanePaths& some) {
    const TrackSettings settings{.precision = Ladder::precision(level),
                                 .depth = Ladder::depth(level),
                                 .care = care,
                                 .stop = stop,
                                 .singles_first = level == 0 && care == 0};
    kernels.track({.settings = settings, .narrow = {&homotopy_->in_lanes(), &some}});
  };
  track_at(0, paths);
  LanePaths hard;
  for (const Path<TwoDoubles>& path : paths) {
    if (path.status != PathStatus::landed) hard.push_back(path);
  }
  if (hard.empty()) return;
  track_at(1, hard);
  auto next = hard.begin();
  for (Path<TwoDoubles>& path : paths) {
    if (path.status != PathStatus::landed) path = std::move(*next++);
  }
}

std::vector<Fibre> ParameterHomotopy::follow(const Fibre& start,
                                             std::span<const ParameterPoint> targets, int care,
                                             const Kernels& kernels, int threads,
                                             const Stop& stop) const {
  constexpr std::size_t paths_in_job = 512;  // Enough to keep the lanes full.
  std::vector<std::vector<std::complex<double>>> tables;
  tables.reserve(targets.size());
  std::vector<LanePaths> jobs;
  std::vector<Fibre> fibres;
  for (const ParameterPoint& target : targets) {
    const auto& table = tables.emplace_back(polynomials(start.point, target));
    fibres.push_back({target, {}});
    if (!std::ranges::all_of(table, [](const auto& c) { return std::isfinite(std::norm(c)); }))
      continue;
    for (const std::vector<TwoDoubles>& root : start.roots) {
      if (jobs.empty() || jobs.back().size() == paths_in_job) jobs.emplace_back();
      Path<TwoDoubles>& path = jobs.back().emplace_back();
      path.index = fibres.size() - 1;
      path.t = {1.0};
      path.x = root;
      path.polynomials = table.data();
    }
  }
  parallel_for(threads, jobs.size(), [&](std::size_t k) { land(jobs[k], care, kernels, stop); });
  for (LanePaths& paths : jobs) {
    for (Path<TwoDoubles>& path : paths) {
      if (path.status == PathStatus::landed)
        fibres[path.index].roots.push_back(std::move(path.end));
    }
  }
  return fibres;
}

}  // namespace isoroot

#include "homotopy/search/orbits.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/random.hpp"
#include "homotopy/schedule/prover.hpp"

namespace isoroot {
namespace {

// Points that agree so well, against their size, are taken for one root. A mistake either way costs
// only time: paths find a root that is left out, and the set merges one that is added twice.
constexpr double orbit_tolerance = 0x1p-30;
// Points are filed under a linear form, in cells so wide that few lie near a border.
constexpr double orbit_cell = 0x1p-22;

std::optional<Symmetry> exact_symmetry(const Problem& problem, const MonomialMap& map) {
  SignedPermutation g{map.from, {}};
  for (const double turns : map.turns) {
    if (std::remainder(turns, 0.5) != 0) return std::nullopt;
    g.negated.push_back(std::remainder(turns, 1.0) != 0);
  }
  return Symmetry::check(problem, std::move(g));
}

}  // namespace

Orbits::Orbits(const Problem& problem, const SymmetryGroup& group, std::uint64_t most_points)
    : problem_(problem), n_(problem.unknowns()), most_points_(most_points) {
  for (const Generator& g : group.generators) {
    const auto& [from, turns] = g.on_unknowns;
    Map& map = maps_.emplace_back(Map{from, {}, exact_symmetry(problem, g.on_unknowns)});
    for (std::size_t j = 0; j < n_; ++j) {
      const auto shift = static_cast<double>(problem.shifts[from[j]] - problem.shifts[j]);
      map.factors.push_back(std::polar(std::exp2(shift), 2 * std::numbers::pi * turns[j]));
    }
    if (map.exact) continue;
    // A point also stands for its conjugate, whose image is the conjugate of this map's.
    Map mirrored = map;
    for (std::complex<double>& factor : mirrored.factors) factor = std::conj(factor);
    maps_.push_back(std::move(mirrored));
  }
  Random random(0);
  while (weights_.size() < 2 * n_) weights_.push_back(random.uniform());
}

bool Orbits::add_point(const Approximation& z, const Origin& origin) {
  double size = 0;
  double re = 0;
  double im = 0;
  for (std::size_t j = 0; j < n_; ++j) {
    size += std::abs(z[j].real()) + std::abs(z[j].imag());
    re += weights_[2 * j] * z[j].real();
    im += weights_[2 * j + 1] * z[j].imag();
  }
  if (!std::isfinite(size) || origins_.size() >= most_points_) return false;
  const double reach = orbit_tolerance * (1 + size);
  const auto is_near = [&](const auto& entry) {
    const std::complex<double>* const other = &points_[entry.second * n_];
    double gap = 0;
    double mirrored_gap = 0;
    for (std::size_t j = 0; j < n_; ++j) {
      gap += std::norm(z[j] - other[j]);
      mirrored_gap += std::norm(z[j] - std::conj(other[j]));
    }
    return std::min(gap, mirrored_gap) <= reach * reach;
  };
  const auto cell_at = [&](double offset) {
    return std::llround((re + std::abs(im) + offset) / (1 + size) / orbit_cell);
  };
  for (std::int64_t cell = cell_at(-4 * reach); cell <= cell_at(4 * reach); ++cell) {
    const auto [first, end] = cells_.equal_range(cell);
    if (std::any_of(first, end, is_near)) return false;
  }
  cells_.emplace(cell_at(0), origins_.size());
  points_.insert(points_.end(), z.begin(), z.end());
  origins_.push_back(origin);
  return true;
}

// Each image that needs a proof of its own is at once followed by all that can take that over.
void Orbits::add_images(std::size_t point, bool exact) {
  Approximation image(n_);
  for (const Map& map : maps_) {
    if (map.exact.has_value() != exact) continue;
    for (std::size_t j = 0; j < n_; ++j)
      image[j] = map.factors[j] * points_[point * n_ + map.from[j]];
    if (!add_point(image, {point, &map}) || exact) continue;
    for (std::size_t k = origins_.size() - 1; k < origins_.size(); ++k) add_images(k, true);
  }
}

std::vector<PathResult> Orbits::unproved_points(std::size_t first) const {
  std::vector<PathResult> ends;
  for (std::size_t k = first; k < origins_.size(); ++k) {
    if (origins_[k].map == nullptr || origins_[k].map->exact) continue;
    PathResult& end = ends.emplace_back();
    end.path = k;
    end.kind = PathResult::Kind::landed;
    for (const std::complex<double>& x : std::span(points_).subspan(k * n_, n_))
      end.doubles.insert(end.doubles.end(), {x.real(), x.imag()});
  }
  return ends;
}

void Orbits::complete(RootSet& roots, const Kernels& kernels, const Stop& stop) {
  const std::size_t first = origins_.size();
  std::vector<Proof> proofs;
  const auto take = [&](const auto& root) {
    Approximation z;
    for (const Complex<Float>& x : root.centre())
      z.emplace_back(x.re.to_double(), x.im.to_double());
    if (add_point(z, {})) proofs.emplace_back(root);
  };
  while (reals_ < roots.reals().size()) take(roots.reals()[reals_++]);
  while (pairs_ < roots.pairs().size()) take(roots.pairs()[pairs_++]);
  const std::size_t given = proofs.size();
  for (const bool exact : {true, false}) {
    for (std::size_t k = first; k < origins_.size() && !stop.requested(); ++k) add_images(k, exact);
  }

  proofs.resize(origins_.size() - first);
  std::vector<PathResult> ends = unproved_points(first);
  prove_ends(problem_, kernels, stop, ends);
  for (PathResult& end : ends) proofs[end.path - first] = std::move(end.proof);
  for (std::size_t k = given; k < proofs.size(); ++k) {
    const Origin& origin = origins_[first + k];
    if (!origin.map->exact) continue;
    const Proof& source = proofs[origin.point - first];
    if (const auto* root = std::get_if<ProvedRoot>(&source))
      proofs[k] = origin.map->exact->image(*root);
    if (const auto* pair = std::get_if<ProvedPair>(&source))
      proofs[k] = origin.map->exact->image(*pair);
  }

  std::vector<ProvedRoot> reals;
  std::vector<ProvedPair> pairs;
  for (Proof& proof : std::span(proofs).subspan(given)) {
    if (auto* root = std::get_if<ProvedRoot>(&proof)) reals.push_back(std::move(*root));
    if (auto* pair = std::get_if<ProvedPair>(&proof)) pairs.push_back(std::move(*pair));
  }
  if (!reals.empty()) roots.add(std::move(reals));
  if (!pairs.empty()) roots.add(std::move(pairs));
  reals_ = roots.reals().size();
  pairs_ = roots.pairs().size();
}

}  // namespace isoroot

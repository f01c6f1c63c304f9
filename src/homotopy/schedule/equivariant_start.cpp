#include "homotopy/schedule/equivariant_start.hpp"

#include <cmath>
#include <optional>
#include <utility>

namespace isoroot {
namespace {

using SomeBinomials = std::vector<std::optional<StartBinomial>>;

// What equation i of the start becomes under g. That must be equation `g.on_equations.from[i]`.
StartBinomial binomial_after(const Generator& g, std::size_t i, const StartBinomial& p) {
  const double turns = p.degree * g.on_unknowns.turns[p.unknown];
  return {g.on_unknowns.from[p.unknown], p.degree, p.gamma + turns - g.on_equations.turns[i],
          p.b - turns};
}

bool are_one_binomial(const StartBinomial& p, const StartBinomial& q) {
  constexpr double rounding = 1e-9;
  return p.unknown == q.unknown && std::abs(std::remainder(p.gamma - q.gamma, 1.0)) < rounding &&
         std::abs(std::remainder(p.b - q.b, 1.0)) < rounding;
}

// Sets equation i and its images. False if that contradicts itself, or takes an unknown twice.
bool place_orbit(const std::vector<Generator>& generators, std::size_t i, const StartBinomial& p,
                 SomeBinomials& start) {
  if (start[i]) return are_one_binomial(*start[i], p);
  for (const std::optional<StartBinomial>& other : start) {
    if (other && other->unknown == p.unknown) return false;
  }
  start[i] = p;
  for (const Generator& g : generators) {
    if (!place_orbit(generators, g.on_equations.from[i], binomial_after(g, i, p), start))
      return false;
  }
  return true;
}

// Empty if no start has all these symmetries.
std::vector<StartBinomial> binomials_for(const std::vector<Generator>& generators,
                                         const std::vector<StartBinomial>& random) {
  const std::size_t n = random.size();
  SomeBinomials start(n);
  std::vector<StartBinomial> binomials;
  for (std::size_t i = 0; i < n; ++i) {
    StartBinomial p = random[i];
    for (std::size_t tries = 0; !start[i]; p.unknown = (p.unknown + 1) % n) {
      if (++tries > n) return {};
      SomeBinomials longer = start;
      if (place_orbit(generators, i, p, longer)) start = std::move(longer);
    }
    binomials.push_back(*start[i]);
  }
  return binomials;
}

}  // namespace

EquivariantStart equivariant_start(const std::vector<StartBinomial>& random,
                                   const SymmetryGroup& group) {
  EquivariantStart start{random, {}};
  for (const Generator& g : group.generators) {
    start.generators.push_back(g);
    std::vector<StartBinomial> binomials = binomials_for(start.generators, random);
    if (binomials.empty()) {
      start.generators.pop_back();
    } else {
      start.binomials = std::move(binomials);
    }
  }
  return start;
}

std::vector<std::uint64_t> one_path_of_each_orbit(const EquivariantStart& start, const Stop& stop) {
  const std::vector<StartBinomial>& binomials = start.binomials;
  std::vector<std::uint64_t> place_values = {1};
  std::vector<std::size_t> columns = {0};
  for (const StartBinomial& p : binomials) {
    place_values.push_back(place_values.back() * p.degree);
    columns.push_back(columns.back() + p.degree);
  }
  // For each root of each equation, and each generator: its part in the index of the image.
  const std::size_t count = start.generators.size();
  std::vector<std::uint64_t> parts(columns.back() * count);
  for (std::size_t k = 0; k < count; ++k) {
    const Generator& g = start.generators[k];
    for (std::size_t i = 0; i < binomials.size(); ++i) {
      const std::size_t from = g.on_equations.from[i];
      const std::int64_t degree = binomials[i].degree;
      const std::int64_t shift =
          std::llround(binomials[from].b - binomial_after(g, i, binomials[i]).b) % degree + degree;
      for (std::int64_t root = 0; root < degree; ++root)
        parts[(columns[from] + root) * count + k] = (root + shift) % degree * place_values[i];
    }
  }
  std::vector<std::uint64_t> firsts;
  std::vector<std::uint64_t> waiting;
  std::vector<std::uint64_t> images;
  std::vector<bool> is_seen(place_values.back());
  Budget budget(unlimited_work, stop);
  for (std::uint64_t path = 0; path < is_seen.size() && !budget.exhausted(); ++path) {
    if (is_seen[path]) continue;
    is_seen[path] = true;
    firsts.push_back(path);
    for (waiting = {path}; !waiting.empty() && budget.spend(binomials.size() * count);) {
      std::uint64_t rest = waiting.back();
      waiting.pop_back();
      images.assign(count, 0);
      for (std::size_t i = 0; i < binomials.size(); rest /= binomials[i++].degree) {
        const std::size_t row = (columns[i] + rest % binomials[i].degree) * count;
        for (std::size_t k = 0; k < count; ++k) images[k] += parts[row + k];
      }
      for (const std::uint64_t image : images) {
        if (!is_seen[image]) waiting.push_back(image);
        is_seen[image] = true;
      }
    }
  }
  return firsts;
}

}  // namespace isoroot

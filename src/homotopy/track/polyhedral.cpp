#include <algorithm>
#include <limits>
#include <map>
#include <numbers>
#include <numeric>
#include <utility>

#include "homotopy/track/start_system.hpp"
#include "number/dense.hpp"

namespace isoroot {
namespace {

// The diagonal of a triangular basis of the lattice of v's columns, whose index is `volume`. The
// vectors k with 0 <= k_i < diagonal_i are then one from each coset. The lattice holds `volume`
// times every unit vector, so entries are kept modulo what is left of it.
std::vector<std::int64_t> coset_ranges(std::vector<std::int64_t> v, std::size_t n,
                                       std::int64_t volume) {
  std::vector<std::int64_t> diagonal(n, 1);
  for (std::size_t i = 0; i < n && volume > 1; ++i) {
    for (std::int64_t& entry : v) entry %= volume;
    for (std::size_t j = i + 1; j < n; ++j) {
      while (v[i * n + j] != 0) {
        const std::int64_t quotient = v[i * n + i] / v[i * n + j];
        for (std::size_t r = i; r < n; ++r) {
          v[r * n + i] =
              std::exchange(v[r * n + j], (v[r * n + i] - quotient * v[r * n + j]) % volume);
        }
      }
    }
    diagonal[i] = std::gcd(v[i * n + i], volume);
    volume /= diagonal[i];
  }
  return diagonal;
}

std::vector<double> times_vector(const std::vector<double>& matrix, const std::vector<double>& x) {
  std::vector<double> result(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    result[i] = std::inner_product(x.begin(), x.end(), &matrix[i * x.size()], 0.0);
  }
  return result;
}

std::map<Monomial, std::complex<double>> coefficients_of(const ComplexSystem& f, std::size_t i) {
  std::map<Monomial, std::complex<double>> coefficients;
  for (const DyadicTerm& term : f.real[i])
    coefficients[term.monomial].real(term.coefficient.to_double());
  if (f.imaginary.empty()) return coefficients;
  for (const DyadicTerm& term : f.imaginary[i])
    coefficients[term.monomial].imag(term.coefficient.to_double());
  return coefficients;
}

class Polyhedral final : public StartRoots {
 public:
  Polyhedral(const ComplexSystem& target, std::vector<Support> supports,
             const MixedSubdivision& cells, Random random)
      : supports_(std::move(supports)), cells_(cells) {
    for (const Support& support : supports_) {
      const auto aims = coefficients_of(target, equations_.size());
      std::vector<StartTerm>& terms = equations_.emplace_back();
      const double size = std::sqrt(2.0 / static_cast<double>(support.size()));
      for (const std::vector<std::int32_t>& point : support) {
        Monomial m;
        for (std::uint32_t j = 0; j < point.size(); ++j) {
          if (point[j] > 0) m.push_back({j, static_cast<std::uint32_t>(point[j])});
        }
        double phase = turn * (random.uniform() - 0.5);
        if (const auto aim = aims.find(m); aim != aims.end())
          phase = std::arg(aim->second) + phase * phase_spread;
        terms.push_back({std::move(m), std::polar(size, phase)});
      }
    }
    approach_.emplace(ComplexSystem{}, equations_);
    for (const MixedCell& cell : cells.cells) firsts_.push_back(firsts_.back() + cell.volume);
  }

  [[nodiscard]] LanePaths paths(std::span<const std::uint64_t> indices) const override {
    LanePaths paths;
    paths.reserve(indices.size());
    std::size_t current = firsts_.size();
    Binomials binomials;
    for (const std::uint64_t index : indices) {
      const std::size_t cell = std::ranges::upper_bound(firsts_, index) - firsts_.begin() - 1;
      if (cell != std::exchange(current, cell)) binomials = binomials_of(cells_.cells[cell]);
      std::vector<double> phases = binomials.phases;
      auto rest = static_cast<std::int64_t>(index - firsts_[cell]);
      for (std::size_t i = 0; rest > 0 && i < phases.size(); rest /= binomials.ranges[i++]) {
        phases[i] += turn * static_cast<double>(rest % binomials.ranges[i]);
      }
      paths.push_back(path_from_angles(index, times_vector(binomials.inverse, phases)));
      paths.back().decay = binomials.decay;
    }
    return paths;
  }

 private:
  static constexpr double turn = 2 * std::numbers::pi;
  // The coefficients' phases lie within this share of a turn around the target's. They are still
  // generic, and the way from here to the target takes a quarter of the steps.
  static constexpr double phase_spread = 0.2;
  // At t = 1, the terms outside the cell are at most exp(-least_decay) of their size.
  static constexpr double least_decay = 7;

  // A cell's system y^V = exp(i phases), with the edges as the rows of V.
  struct Binomials {
    std::vector<double> inverse, phases, decay;
    std::vector<std::int64_t> ranges;
  };

  [[nodiscard]] Binomials binomials_of(const MixedCell& cell) const {
    const std::size_t n = supports_.size();
    Binomials result;
    std::vector<std::int64_t> edges;
    std::vector<double> drops;
    for (std::size_t i = 0; i < n; ++i) {
      const auto [a, b] = cell.edges[i];
      for (std::size_t j = 0; j < n; ++j) edges.push_back(supports_[i][b][j] - supports_[i][a][j]);
      drops.push_back(static_cast<double>(cells_.lifting[i][a] - cells_.lifting[i][b]));
      result.phases.push_back(
          std::arg(-equations_[i][a].coefficient * std::conj(equations_[i][b].coefficient)));
    }
    result.inverse = dense_inverse({edges.begin(), edges.end()}, n);
    result.ranges = coset_ranges(std::move(edges), n, static_cast<std::int64_t>(cell.volume));
    result.decay = decay_in(cell, times_vector(result.inverse, drops));
    return result;
  }

  // Each term's height above the cell, rescaled.
  [[nodiscard]] std::vector<double> decay_in(const MixedCell& cell,
                                             const std::vector<double>& normal) const {
    std::vector<double> decay;
    double least = std::numeric_limits<double>::max();
    for (std::size_t i = 0; i < supports_.size(); ++i) {
      const auto height = [&](std::size_t a) {
        auto sum = static_cast<double>(cells_.lifting[i][a]);
        for (const Power& p : equations_[i][a].monomial) sum += p.exponent * normal[p.variable];
        return sum;
      };
      const double base = height(cell.edges[i][0]);
      for (std::size_t a = 0; a < supports_[i].size(); ++a) {
        const bool in_cell = a == cell.edges[i][0] || a == cell.edges[i][1];
        decay.push_back(in_cell ? 0 : std::max(height(a) - base, 1e-3));
        if (!in_cell) least = std::min(least, decay.back());
      }
    }
    for (double& w : decay) w *= least_decay / least;
    return decay;
  }

  std::vector<Support> supports_;
  const MixedSubdivision& cells_;
  std::vector<std::uint64_t> firsts_ = {0};  // The index of each cell's first root.
};

}  // namespace

std::unique_ptr<StartRoots> polyhedral_start(const ComplexSystem& target,
                                             std::vector<Support> supports,
                                             const MixedSubdivision& cells, Random random) {
  return std::make_unique<Polyhedral>(target, std::move(supports), cells, random);
}

}  // namespace isoroot

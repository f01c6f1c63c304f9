#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "homotopy/track/start_system.hpp"

namespace isoroot {
namespace {

// A group's unknowns, each turned by a random phase, are the lower coefficients of a monic
// polynomial. A factor is that polynomial's value at a node on the unit circle. So any k factors of
// a group of k unknowns have one regular root: the polynomial with their nodes for zeros.
class Multihomogeneous final : public StartRoots {
 public:
  Multihomogeneous(const Multidegrees& degrees, Random random)
      : degrees_(degrees), nodes_(degrees.groups().size()) {
    for (std::size_t i = 0; i < degrees.degrees().size(); ++i) {
      phases_.push_back(on_circle(random.uniform()));
      equations_.push_back({{{}, std::numbers::sqrt2 * on_circle(random.uniform())}});
    }
    for (std::size_t g = 0; g < nodes_.size(); ++g) {
      draw_nodes(g, random);
      for (std::size_t i = 0; i < equations_.size(); ++i) {
        for (const std::complex<double> node : nodes_[g][i])
          equations_[i][0].factors.push_back(factor_at(node, degrees.groups()[g]));
      }
    }
  }

  [[nodiscard]] LanePaths paths(std::span<const std::uint64_t> indices) const override {
    LanePaths paths;
    paths.reserve(indices.size());
    const std::vector<double> angles(phases_.size());
    Numbers polynomial;  // From its leading coefficient on.
    for (const std::uint64_t index : indices) {
      std::vector<TwoDoubles>& x = paths.emplace_back(path_from_angles(index, angles)).x;
      const std::vector<Multidegrees::Factor> chosen = degrees_.choice(index);
      for (std::size_t g = 0; g < nodes_.size(); ++g) {
        polynomial.assign(1, 1.0);
        for (std::size_t i = 0; i < chosen.size(); ++i) {
          if (chosen[i].group != g) continue;
          polynomial.emplace_back();
          for (std::size_t k = polynomial.size(); k-- > 1;)
            polynomial[k] -= nodes_[g][i][chosen[i].number] * polynomial[k - 1];
        }
        for (std::size_t k = 1; k < polynomial.size(); ++k) {
          const std::size_t j = degrees_.groups()[g][k - 1];
          const std::complex<double> value = polynomial[k] * std::conj(phases_[j]);
          x[2 * j + 2] = {value.real()};
          x[2 * j + 3] = {value.imag()};
        }
      }
    }
    return paths;
  }

 private:
  using Numbers = std::vector<std::complex<double>>;

  static std::complex<double> on_circle(double turns) {
    return std::polar(1.0, 2 * std::numbers::pi * turns);
  }

  // Each node has an arc of its own, and keeps to its first half. An equation's are far apart.
  void draw_nodes(std::size_t g, Random& random) {
    std::vector<std::pair<double, std::size_t>> order;  // A rough angle, and an equation.
    for (std::size_t i = 0; i < equations_.size(); ++i) {
      const double offset = random.uniform();
      const std::uint32_t degree = degrees_.degrees()[i][g];
      for (std::uint32_t k = 0; k < degree; ++k) order.emplace_back((k + offset) / degree, i);
    }
    std::ranges::sort(order);
    nodes_[g].resize(equations_.size());
    double arc = 0;
    for (const auto& entry : order) {
      nodes_[g][entry.second].push_back(
          on_circle((arc + random.uniform() / 2) / static_cast<double>(order.size())));
      arc += 1;
    }
  }

  [[nodiscard]] LinearFactor factor_at(std::complex<double> node,
                                       const std::vector<std::uint32_t>& unknowns) const {
    std::complex<double> power = 1 / std::sqrt(static_cast<double>(unknowns.size() + 1));
    LinearFactor factor = {{0, power}};
    for (const std::uint32_t j : unknowns) {
      power *= std::conj(node);
      factor.push_back({j + 1, power * phases_[j]});
    }
    return factor;
  }

  const Multidegrees& degrees_;
  Numbers phases_;
  std::vector<std::vector<Numbers>> nodes_;  // By group, then by equation.
};

}  // namespace

std::unique_ptr<StartRoots> multihomogeneous_start(const Multidegrees& degrees, Random random) {
  return std::make_unique<Multihomogeneous>(degrees, random);
}

}  // namespace isoroot

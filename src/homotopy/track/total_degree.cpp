#include "homotopy/track/total_degree.hpp"

#include <numbers>
#include <utility>

namespace isoroot {
namespace {

class TotalDegree final : public StartRoots {
 public:
  explicit TotalDegree(std::vector<StartBinomial> binomials) : binomials_(std::move(binomials)) {
    for (const StartBinomial& p : binomials_) {
      const std::complex<double> gamma = std::polar(1.0, turn * p.gamma);
      equations_.push_back(
          {{{{p.unknown, p.degree}}, gamma}, {{}, -gamma * std::polar(1.0, turn * p.b)}});
    }
  }

  [[nodiscard]] LanePaths paths(std::span<const std::uint64_t> indices) const override {
    LanePaths paths;
    paths.reserve(indices.size());
    std::vector<double> angles(binomials_.size());
    for (const std::uint64_t index : indices) {
      std::uint64_t rest = index;
      for (const StartBinomial& p : binomials_) {
        angles[p.unknown] = turn * (p.b + static_cast<double>(rest % p.degree)) / p.degree;
        rest /= p.degree;
      }
      paths.push_back(path_from_angles(index, angles));
    }
    return paths;
  }

 private:
  static constexpr double turn = 2 * std::numbers::pi;
  std::vector<StartBinomial> binomials_;
};

}  // namespace

std::vector<StartBinomial> random_binomials(const std::vector<std::uint32_t>& degrees,
                                            Random random) {
  std::vector<StartBinomial> binomials;
  for (std::uint32_t i = 0; i < degrees.size(); ++i) {
    const double b = random.uniform();
    binomials.push_back({i, degrees[i], random.uniform(), b});
  }
  return binomials;
}

std::unique_ptr<StartRoots> total_degree_start(std::vector<StartBinomial> binomials) {
  return std::make_unique<TotalDegree>(std::move(binomials));
}

Path<TwoDoubles> path_from_angles(std::uint64_t index, std::span<const double> angles) {
  Path<TwoDoubles> path;
  path.index = index;
  path.t = {1.0};
  path.x.reserve(2 * angles.size() + 2);
  path.x.push_back({1.0});
  path.x.push_back({0.0});
  for (const double angle : angles) {
    path.x.push_back({std::cos(angle)});
    path.x.push_back({std::sin(angle)});
  }
  return path;
}

}  // namespace isoroot

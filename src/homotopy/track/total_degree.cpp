#include <numbers>
#include <utility>

#include "homotopy/track/start_system.hpp"

namespace isoroot {
namespace {

class TotalDegree final : public StartRoots {
 public:
  TotalDegree(std::vector<std::uint32_t> degrees, Random random) : degrees_(std::move(degrees)) {
    for (std::uint32_t i = 0; i < degrees_.size(); ++i) {
      offsets_.push_back(random.uniform());
      const std::complex<double> gamma = std::polar(1.0, turn * random.uniform());
      equations_.push_back(
          {{{{i, degrees_[i]}}, gamma}, {{}, -gamma * std::polar(1.0, turn * offsets_[i])}});
    }
  }

  [[nodiscard]] LanePaths paths(std::span<const std::uint64_t> indices) const override {
    LanePaths paths;
    paths.reserve(indices.size());
    std::vector<double> angles(degrees_.size());
    for (const std::uint64_t index : indices) {
      std::uint64_t rest = index;
      for (std::size_t i = 0; i < angles.size(); ++i) {
        angles[i] = turn * (offsets_[i] + static_cast<double>(rest % degrees_[i])) / degrees_[i];
        rest /= degrees_[i];
      }
      paths.push_back(path_from_angles(index, angles));
    }
    return paths;
  }

 private:
  static constexpr double turn = 2 * std::numbers::pi;
  std::vector<std::uint32_t> degrees_;
  std::vector<double> offsets_;
};

}  // namespace

std::unique_ptr<StartRoots> total_degree_start(std::vector<std::uint32_t> degrees, Random random) {
  return std::make_unique<TotalDegree>(std::move(degrees), random);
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

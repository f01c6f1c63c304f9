// Approximate values of a polynomial in unknowns and calls, for plots.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "expr/evaluate.hpp"
#include "number/float.hpp"
#include "poly/written_system.hpp"

namespace isoroot::write {

struct Sample {
  Float value;
  /// Empty where a call is not defined. It differs on the two sides of a pole.
  std::optional<std::uint64_t> branch = 0;

  /// Whether a curve may run from here to a sample next to it.
  [[nodiscard]] bool joins(const Sample& next) const { return branch && branch == next.branch; }
};

/// The bits that suffice for a window of that depth.
[[nodiscard]] constexpr int sampler_precision(int depth) { return 128 + 4 * depth; }

/// The arithmetic of a plot. It evaluates only the calls that the polynomial needs.
class Sampler : public expr::Arithmetic<Float> {
 public:
  /// `depth` is that of the deepest window.
  Sampler(const WrittenSystem& system, const Polynomial& p, int depth);

  /// At these values of unknowns 0 and 1.
  [[nodiscard]] Sample at(const Float& x, const Float& y = {});
  [[nodiscard]] int precision() const { return precision_; }
  /// Products of words, roughly, that one sample takes.
  [[nodiscard]] double work() const;

  void visit(const expr::Node& node) { node_ = &node - graph_.nodes.data(); }
  [[nodiscard]] Float constant(const expr::Fraction& q);
  [[nodiscard]] Float variable(std::uint32_t k) const {
    return k < point_.size() ? point_[k] : 0.0;
  }
  [[nodiscard]] Float call(Function function, const expr::Fraction& exponent, const Float& u);

 private:
  int precision_;
  bool in_doubles_;  // Calls are evaluated in them, where they are in range.
  expr::Graph graph_;
  std::vector<bool> divides_;                // For each node: whether it is a factor of a divisor.
  std::vector<std::optional<Float>> fixed_;  // For each constant and each call of one.
  std::array<Float, 2> point_;
  std::size_t node_ = 0;
  std::optional<std::uint64_t> branch_;
};

}  // namespace isoroot::write

// Approximate values of an expression, for plots.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "expr/evaluate.hpp"
#include "number/float.hpp"

namespace isoroot::write {

struct Sample {
  Float value;
  /// Empty where a call is not defined. It differs on the two sides of a pole.
  std::optional<std::uint64_t> branch = 0;
  /// Which calls of atan2 are just above their jump, and which just below it.
  std::uint64_t above = 0, below = 0;

  /// Whether a curve may run from here to a sample next to it.
  [[nodiscard]] bool joins(const Sample& next) const {
    return branch && branch == next.branch && (above & next.below) == 0 &&
           (below & next.above) == 0;
  }
};

/// The bits that suffice for a window of that depth.
[[nodiscard]] constexpr int sampler_precision(int depth) { return 128 + 4 * depth; }

/// Empty where the function is not defined, or its value is absurdly large.
[[nodiscard]] std::optional<Float> sampled_call(Function function, const expr::Fraction& exponent,
                                                const Float& x, int precision);
[[nodiscard]] std::optional<Float> sampled_power(const Float& x, std::uint32_t exponent);
[[nodiscard]] std::optional<Float> sampled_atan2(const Float& y, const Float& x, int precision);

/// The arithmetic of a plot, for one output of a graph. It evaluates only what that needs.
class Sampler : public expr::Arithmetic<Float> {
 public:
  /// `depth` is that of the deepest window.
  Sampler(const expr::Graph& graph, std::size_t output, int depth);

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
  [[nodiscard]] Float power(const Float& u, std::uint32_t exponent);
  [[nodiscard]] Float real_power(const Float& u, const Float& v);
  [[nodiscard]] static Float maximum(const Float& a, const Float& b) { return a < b ? b : a; }
  [[nodiscard]] Float atan2(const Float& y, const Float& x);

 private:
  [[nodiscard]] std::optional<Float> value_of(Function function, const expr::Fraction& exponent,
                                              const Float& u) const;
  [[nodiscard]] bool is_settled() const { return fixed_[node_] || !sample_.branch; }
  /// Notes the value of the present node, or that it has none.
  Float noted(const std::optional<Float>& value);

  int precision_;
  bool in_doubles_;  // Calls are evaluated in them, where they are in range.
  expr::Graph graph_;
  std::vector<bool> divides_;                // For each node: whether it is a factor of a divisor.
  std::vector<std::optional<Float>> fixed_;  // For each constant and each call of one.
  std::array<Float, 2> point_;
  std::size_t node_ = 0;
  Sample sample_;
};

}  // namespace isoroot::write

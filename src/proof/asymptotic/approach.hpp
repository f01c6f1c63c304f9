// Expansions of a model as one unknown approaches a point or infinity from one side.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "proof/asymptotic/expanded_model.hpp"
#include "proof/exclude/contractor.hpp"

namespace isoroot::asymptotic {

/// The points at which unknown `moving` is direction * s, or its exact value + direction / s, for
/// some s >= start. Each other one has its exact value, or else lies in its side.
struct Approach {
  explicit Approach(const std::vector<Ends>& box) : exact(box.size()) {
    for (const Ends& side : box) sides.push_back(range_between(side.lower, side.upper));
  }
  explicit Approach(const Box<Float>& box) : sides(box), exact(box.size()) {}

  std::vector<Range> sides;
  std::vector<std::optional<Coefficient>> exact;
  std::size_t moving = 0;
  int direction = 1;
  double start = least_start;
};

/// The orders that are tried. The first settles double roots, and the last tenfold ones.
inline constexpr std::array<int, 3> expansion_orders{2, 5, 10};

/// The checks of one question. They share an allowance of their own, which is charged to the
/// caller's budget at the end. When it is used up, they fail.
class Checks {
 public:
  /// Both must outlive it.
  Checks(const expr::Model& model, Budget& budget);
  Checks(const Checks&) = delete;
  Checks& operator=(const Checks&) = delete;
  ~Checks();

  /// Whether it is proved that no root is among those points.
  [[nodiscard]] bool has_no_root(const Approach& approach, int order);
  /// Whether it is proved that all of them are roots.
  [[nodiscard]] bool has_only_roots(const Approach& approach, int order);
  /// The least power of 1/s that an equation has, on the curve on which the others are solved for
  /// the other unknowns. Empty if that curve is not regular, or the power not known.
  [[nodiscard]] std::optional<int> vanishing_order(const Approach& approach, int order);
  /// Runs `use` on the points that an approach would have if no unknown moved.
  void at_rest(const Approach& approach, const std::function<void(ExpandedModel&)>& use);

  /// A convenient start between the two for which `holds(start, order)` has been true.
  [[nodiscard]] std::optional<double> first_start(double least, double most,
                                                  const std::function<bool(double, int)>& holds);
  /// A guess at why `first_start` failed: an equation's first term changes sign for ever.
  [[nodiscard]] bool oscillates() const { return oscillates_; }

 private:
  /// Does nothing further where the work runs out.
  void expand(const Approach& approach, int order, bool moves,
              const std::function<void(Functions&, ExpandedModel&)>& use);

  const expr::Model& model_;
  Budget& callers_budget_;
  Budget budget_;
  bool lacks_first_term_ = false;  // In a check that failed. Only then can a higher order help.
  bool oscillates_ = false;
};

/// The sides of the unknowns that elimination may solve for.
[[nodiscard]] std::vector<std::optional<Range>> open_sides(const Approach& approach, bool moves);

}  // namespace isoroot::asymptotic

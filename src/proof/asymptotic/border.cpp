#include "proof/asymptotic/border.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "proof/asymptotic/approach.hpp"
#include "proof/asymptotic/exact_coordinate.hpp"
#include "proof/box/inflation.hpp"
#include "proof/graph/graph_system.hpp"

namespace isoroot {
namespace {

using ExactSides = std::vector<std::optional<ExactCoordinate>>;

// Some equations of a system, in the unknowns that have no exact value. It works in Floats only.
class SlicedSystem final : public SquareSystem {
 public:
  SlicedSystem(const GraphSystem& f, const ExactSides& exact,
               const std::vector<std::size_t>& equations)
      : f_(f), exact_(exact), equations_(equations) {}

  [[nodiscard]] std::size_t size() const override { return equations_.size(); }
  [[nodiscard]] Box<double> enclose_values(const Box<double>& /*x*/) const override { return {}; }
  [[nodiscard]] Box<double> enclose_jacobian(const Box<double>& /*x*/) const override { return {}; }

  [[nodiscard]] Box<Float> enclose_values(const Box<Float>& x) const override {
    const Box<Float> all = f_.enclose_values(completed(x));
    Box<Float> values;
    for (std::size_t i = 0; i < size() && !all.empty(); ++i) values.push_back(all[equations_[i]]);
    return values;
  }
  [[nodiscard]] Box<Float> enclose_jacobian(const Box<Float>& x) const override {
    const Box<Float> all = f_.enclose_jacobian(completed(x));
    Box<Float> slopes;
    for (std::size_t i = 0; i < size() && !all.empty(); ++i) {
      for (std::size_t k = 0; k < exact_.size(); ++k) {
        if (!exact_[k]) slopes.push_back(all[equations_[i] * exact_.size() + k]);
      }
    }
    return slopes;
  }

  [[nodiscard]] Box<Float> completed(const Box<Float>& x) const {
    Box<Float> all;
    auto next = x.begin();
    for (const auto& a : exact_)
      all.push_back(a ? a->enclosure(x[0].lower().precision()) : *next++);
    return all;
  }

 private:
  const GraphSystem& f_;
  const ExactSides& exact_;
  const std::vector<std::size_t>& equations_;
};

// Whether those equations have a root in the outer box at which the exact values hold.
bool has_root_in_slice(const expr::Model& model, const ProvedRoot& root, const ExactSides& exact,
                       const std::vector<std::size_t>& equations, Budget& budget) {
  std::vector<Float> centre;
  Box<Float> outer;
  for (std::size_t k = 0; k < exact.size(); ++k) {
    if (exact[k]) continue;
    centre.push_back(middle_of(root.inner()[k]));
    outer.push_back(root.outer()[k]);
  }
  if (centre.size() != equations.size()) return false;
  if (centre.empty()) return true;
  int precision = 0;
  for (const Float& c : centre) precision = std::max(precision, 2 * c.precision());
  for (Float& c : centre) c = c.with_precision(precision);
  const GraphSystem f(model);
  constexpr Work enclosures = 8;  // About what one proof takes.
  if (!f.is_square() || !budget.spend(enclosures * f.work_of_enclosure(precision))) return false;
  const SlicedSystem slice(f, exact, equations);
  const std::optional<ProvedRoot> found = prove_near(slice, centre, budget.stop());
  return found && is_subset(found->inner(), outer);
}

asymptotic::Approach with_exact_sides(const Box<Float>& box, const ExactSides& exact) {
  asymptotic::Approach points(box);
  for (std::size_t k = 0; k < exact.size(); ++k) {
    if (exact[k]) points.exact[k] = exact[k]->value();
  }
  return points;
}

}  // namespace

// A coordinate may look exact by chance, or be so without that showing in an equation. So the
// longest guess is dropped, again and again.
Decision place_of(const expr::Model& model, const ProvedRoot& root, Budget& budget) {
  ExactSides exact;
  for (std::size_t k = 0; k < root.inner().size(); ++k) {
    const Interval<Float>& side = root.inner()[k];
    std::optional<ExactCoordinate> a = ExactCoordinate::simplest_in(side);
    if (a && !is_subset({a->enclosure(2 * side.lower().precision())}, {root.outer()[k]})) a.reset();
    exact.push_back(std::move(a));
  }
  asymptotic::Checks checks(model, budget);
  for (;;) {
    const auto longest =
        std::ranges::max_element(exact, {}, [](const auto& a) { return a ? a->length() : 0; });
    if (longest == exact.end() || !*longest) return Decision::undecided;
    Decision place = Decision::undecided;
    checks.at_rest(with_exact_sides(root.inner(), exact),
                   [&](const asymptotic::ExpandedModel& expanded) { place = expanded.place(); });
    if (place == Decision::undecided) return place;
    std::optional<std::vector<std::size_t>> left;
    checks.at_rest(with_exact_sides(root.outer(), exact),
                   [&](const asymptotic::ExpandedModel& expanded) {
                     left.emplace();
                     for (std::size_t k = 0; k < model.equations(); ++k) {
                       if (!expanded.output(k).empty() ||
                           expanded.domain_of_output(k) < expr::Domain::throughout)
                         left->push_back(k);
                     }
                   });
    if (left && has_root_in_slice(model, root, exact, *left, budget)) return place;
    longest->reset();
  }
}

}  // namespace isoroot

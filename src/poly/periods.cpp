// The unknowns in which a Model is periodic. Each node is a sum c x + p for an unknown x, where p
// is periodic in x; and it stays one unless a part c x with c != 0 goes into anything but a sum, a
// constant multiple, or a sine, a cosine or a tangent whose period suits the others.
#include <algorithm>
#include <map>
#include <utility>

#include "expr/dependence.hpp"
#include "expr/evaluate.hpp"
#include "expr/model.hpp"
#include "poly/angles.hpp"

namespace isoroot {
namespace {

constexpr std::int64_t slope_work = 200;  // Of one entry of a map.

// A fraction times a whole power of pi.
struct PiTerm {
  expr::Fraction factor;
  std::int64_t pis = 0;
};

struct Slopes {
  std::optional<PiTerm> constant = {};      // Its value, if that is known to be one.
  std::map<std::uint32_t, PiTerm> of = {};  // The c for each unknown.
};

class PeriodFinder : public expr::Arithmetic<Slopes> {
 public:
  explicit PeriodFinder(const expr::Model& model)
      : model_(model),
        in_equations_(
            needed_for(model.graph, std::span(model.graph.outputs).first(model.equations()))),
        is_spoilt_(model.variables.size()),
        uses_(model.variables.size()) {}

  std::vector<std::optional<AngleUnit>> units() {
    std::vector<Slopes> outputs = evaluate(model_.graph, *this);
    is_in_equation_ = true;
    for (std::size_t k = 0; k < model_.equations(); ++k) spoil(outputs[k]);
    std::vector<std::optional<AngleUnit>> found(uses_.size());
    for (std::size_t j = 0; j < uses_.size(); ++j) {
      if (!is_spoilt_[j] && !uses_[j].empty()) found[j] = unit_for(uses_[j]);
    }
    return found;
  }

  void visit(const expr::Node& node) {
    is_in_equation_ = in_equations_[&node - model_.graph.nodes.data()];
  }
  Slopes copy(const Slopes& a) {
    meter_.spend(slope_work * std::ssize(a.of));
    return a;
  }
  static Slopes constant(const expr::Fraction& q) { return {PiTerm{q}}; }
  [[nodiscard]] Slopes variable(std::uint32_t k) const {
    return k < uses_.size() ? Slopes{{}, {{k, {{1}}}}} : Slopes();
  }
  Slopes negate(Slopes a) { return multiply(std::move(a), constant({-1})); }
  Slopes subtract(Slopes a, Slopes b) { return add(std::move(a), negate(std::move(b))); }
  Slopes add(Slopes a, Slopes b) {
    if (a.of.size() < b.of.size()) std::swap(a, b);
    if (!a.constant || !b.constant || !add_alike(*a.constant, *b.constant)) a.constant.reset();
    for (const auto& [j, slope] : b.of) {
      meter_.spend(slope_work);
      if (!add_alike(a.of[j], slope) && is_in_equation_) is_spoilt_[j] = true;
    }
    return a;
  }
  Slopes multiply(Slopes a, Slopes b) {
    if (!b.constant) std::swap(a, b);
    if (!b.constant) return of_both(a, b);
    if (a.constant) scale(*a.constant, *b.constant);
    for (auto& entry : a.of) scale(entry.second, *b.constant);
    return a;
  }
  Slopes power(const Slopes& a, std::uint32_t n) {
    if (!a.constant || std::abs(a.constant->pis) > expr::max_degree) return spoil(a);
    return {PiTerm{raised(a.constant->factor, n, meter_), a.constant->pis * n}};
  }
  static Slopes within(Slopes value, const Slopes& /*other*/) { return value; }
  Slopes real_power(const Slopes& a, const Slopes& b) { return of_both(a, b); }
  Slopes maximum(const Slopes& a, const Slopes& b) { return of_both(a, b); }
  Slopes atan2(const Slopes& y, const Slopes& x) { return of_both(y, x); }
  Slopes call(Function function, const expr::Fraction& /*exponent*/, const Slopes& u) {
    if (function == Function::pi) return {PiTerm{{1}, 1}};
    if (function == Function::reciprocal && u.constant && !is_zero(*u.constant))
      return {PiTerm{reciprocal(u.constant->factor), -u.constant->pis}};
    if (!takes_an_angle(function)) return spoil(u);
    for (const auto& [j, slope] : u.of) {
      meter_.spend(slope_work + reducing_work(slope.factor));
      if (!is_zero(slope)) uses_[j].push_back({slope, is_in_equation_});
    }
    return {};
  }

 private:
  struct Use {
    PiTerm slope;
    bool is_in_equation;
  };

  static bool is_zero(const PiTerm& a) { return a.factor.above.is_zero(); }

  // A use in a condition refines the unit if it can, and spoils nothing.
  static std::optional<AngleUnit> unit_for(std::vector<Use>& uses) {
    std::stable_partition(uses.begin(), uses.end(),
                          [](const Use& use) { return use.is_in_equation; });
    std::optional<AngleUnit> unit;
    for (const auto& [slope, is_in_equation] : uses) {
      const bool suits = (slope.pis == 0 || slope.pis == 1) &&
                         take_multiple(unit, {to_rational(slope.factor), slope.pis == 1});
      if (!suits && is_in_equation) return std::nullopt;
    }
    return unit ? std::optional(in_radians_if_whole(*unit)) : std::nullopt;
  }

  // False if their sum is no such term.
  bool add_alike(PiTerm& a, const PiTerm& b) {
    if (is_zero(a)) a.pis = b.pis;
    if (a.pis != b.pis) return is_zero(b);
    add_to(a.factor, b.factor, meter_);
    return true;
  }

  void scale(PiTerm& a, const PiTerm& by) {
    meter_.spend(slope_work + std::abs(a.pis));
    multiply_by(a.factor, by.factor, meter_);
    a.pis += by.pis;
  }

  Slopes spoil(const Slopes& a) {
    for (const auto& [j, slope] : a.of) {
      if (is_in_equation_ && !is_zero(slope)) is_spoilt_[j] = true;
    }
    return {};
  }

  Slopes of_both(const Slopes& a, const Slopes& b) {
    spoil(a);
    return spoil(b);
  }

  const expr::Model& model_;
  std::vector<bool> in_equations_;  // For each node.
  bool is_in_equation_ = true;      // Of the one that is being evaluated.
  std::vector<bool> is_spoilt_;
  std::vector<std::vector<Use>> uses_;
  expr::Meter meter_;
};

}  // namespace

std::vector<std::optional<AngleUnit>> periodic_unknowns(const WrittenSystem& system) {
  if (has_polynomial_form(system)) return angles_of(system);
  const auto has_angle = [](const expr::Node& node) {
    return node.varies && takes_an_angle(node.function);
  };
  std::vector<std::optional<AngleUnit>> none(system.variables.size());
  if (!system.model || std::ranges::none_of(system.model->graph.nodes, has_angle)) return none;
  try {
    return PeriodFinder(*system.model).units();
  } catch (const expr::PastLimit&) {
    return none;
  }
}

}  // namespace isoroot

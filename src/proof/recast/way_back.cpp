#include "proof/recast/way_back.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "number/elementary.hpp"
#include "proof/recast/trigonometry.hpp"

namespace isoroot::written {
namespace {

using recast::Role;

// As for the boxes of a polynomial system.
constexpr int most_printing_bits = 1 << 18;
// After a stop, a root that needs more to be printed at all is left out.
constexpr int most_bits_after_stop = 256;
// And so is one whose first so many turns are all outside the region.
constexpr int most_tries_after_stop = 100;
// A border such as t = 0.123 pi would need the sine of a greater multiple than is worth it.
constexpr int most_terms_on_a_border = 2000;

// One root, narrowed as the questions about it demand.
class Root {
 public:
  Root(const WayBack& way, RealSolution& solution)
      : way_(way), r_(way.recasting), solution_(solution) {}

  Image image() {
    read(solution_.enclosure(0));
    const std::vector<Inequality> plain = sort_conditions();
    const Decision branch = decide(r_.branches);
    if (branch == Decision::undecided) return undecided(doubt_about_branch());
    if (branch == Decision::outside)
      return {is_root_with_cbrt(plain) ? Image::Kind::of_cbrt : Image::Kind::no_root};
    const Decision place = decide(plain);
    if (place == Decision::outside) return {};
    if (!find_angles()) return undecided("an angle could not be located");
    image_.multiplicity = multiplicity();
    if (image_.multiplicity == 0)
      return undecided("it could not be decided whether the equations are smooth at a root");
    list_copies(0, 1.0, place == Decision::undecided);
    return std::move(image_);
  }

 private:
  struct Angle {
    int base = 0;      // The right angles that are nearest.
    Integer quarters;  // Those of the copy in hand.
    Interval<Float> beyond = {}, radians = {};
  };

  [[nodiscard]] int bits() const { return working_bits(precision_); }
  [[nodiscard]] bool has_angle(const Polynomial& p) const {
    return any_variable(p, [&](std::uint32_t k) { return r_.roles[k] == Role::angle; });
  }

  static Image undecided(std::string doubt) {
    return {Image::Kind::undecided, {}, true, std::move(doubt)};
  }

  // Files each condition under its last angle, and gives those without any.
  std::vector<Inequality> sort_conditions() {
    std::vector<Inequality> plain;
    for (const Recasting::Angle& angle : r_.angles) on_angles_.push_back(angle.range.unwritten);
    for (const Inequality& condition : r_.system.conditions) {
      std::size_t count = r_.angles.size();
      const auto is_last = [&](std::uint32_t k) { return k == r_.angles[count - 1].unknown; };
      while (count > 0 && !any_variable(condition.p, is_last)) --count;
      (count == 0 ? plain : on_angles_[count - 1]).push_back(condition);
    }
    return plain;
  }

  // The call whose value the branch keeps from being negative, or null.
  [[nodiscard]] const Call* call_of(const Inequality& branch) const {
    if (branch.p.is_zero()) return nullptr;
    const Monomial& first = branch.p.terms()[0].monomial;
    if (first.empty() || branch.p != Polynomial::variable(first[0].variable) ||
        r_.roles[first[0].variable] != Role::auxiliary)
      return nullptr;
    return &r_.system.calls[first[0].variable - r_.system.first_call()];
  }

  [[nodiscard]] std::string doubt_about_branch() const {
    const auto open = std::ranges::find_if(r_.branches, [&](const Inequality& branch) {
      return holds_zero(enclose(branch.p, symbols_, bits()));
    });
    const Call* const call = open == r_.branches.end() ? nullptr : call_of(*open);
    const std::string cause = call == nullptr ? "a value that must not be negative is too near 0"
                              : call->function == Function::abs
                                  ? "the argument of 'abs' is too near 0"
                              : call->exponent == 1 ? "the sides of a condition are too close"
                                                    : "a radicand is too near 0";
    return cause + " to tell whether a root is one";
  }

  // For a point that fails a branch. This only gives a hint, so angles are not worth the work.
  bool is_root_with_cbrt(std::vector<Inequality> conditions) {
    const std::size_t count = conditions.size() + r_.branches.size();
    for (const Inequality& branch : r_.branches) {
      const Call* const call = call_of(branch);
      if (call == nullptr || call->function != Function::power || call->exponent != ratio(1, 3))
        conditions.push_back(branch);
    }
    return conditions.size() < count &&
           std::ranges::none_of(r_.system.conditions,
                                [&](const Inequality& c) { return has_angle(c.p); }) &&
           decide(conditions) == Decision::inside;
  }

  void read(Box<Float> box) {
    box_ = std::move(box);
    symbols_ = way_.values.of_symbols(bits());
    r_.take_unknowns(box_, symbols_, bits());
    for (std::size_t a = 0; a < angles_.size(); ++a) {
      if (const auto beyond = beyond_base(a, angles_[a].base)) angles_[a].beyond = *beyond;
      turn_to(a, angles_[a].quarters);
    }
  }
  int narrow() {
    read(solution_.enclosure(precision_ = finer(precision_)));
    return precision_;
  }
  [[nodiscard]] bool may_narrow() const {
    return precision_ < (way_.stop.requested() ? most_bits_after_stop : most_printing_bits);
  }

  [[nodiscard]] std::optional<Interval<Float>> beyond_base(std::size_t a, int base) const {
    const std::uint32_t k = r_.angles[a].cosine;
    return angle_beyond(base, symbols_[k], symbols_[k + 1], bits());
  }
  void turn_to(std::size_t a, const Integer& quarters) {
    angles_[a].quarters = quarters;
    angles_[a].radians = angles_[a].beyond + symbols_[r_.system.first_call()] * Float(quarters, -1);
    symbols_[r_.angles[a].unknown] = in_unit(r_.angles[a].unit, angles_[a].radians, bits());
  }

  bool find_angles() {
    while (angles_.size() < r_.angles.size()) {
      const std::size_t a = angles_.size();
      const std::uint32_t k = r_.angles[a].cosine;
      const int base = nearest_quarters(middle_of(symbols_[k]), middle_of(symbols_[k + 1]));
      const std::optional<Interval<Float>> beyond = beyond_base(a, base);
      if (beyond && width_of(*beyond) < 1.0) {
        angles_.push_back({base, base, *beyond});
        turn_to(a, base);
      } else if (may_narrow()) {
        narrow();
      } else {
        return false;
      }
    }
    return true;
  }

  // Holds the number of turns from the copy in hand to the tightest limit on that side.
  [[nodiscard]] Interval<Float> turns_to_end(const Recasting::Angle& angle,
                                             std::size_t side) const {
    const Interval<Float> turn = angle.unit.turn().enclosure(bits());
    std::optional<Interval<Float>> tightest;
    for (const Polynomial& limit : angle.range.limits.at(side)) {
      const Interval<Float> turns = (enclose(limit, symbols_, bits()) - symbols_[angle.unknown]) *
                                    elementary::reciprocal(turn, bits()).value();
      if (!tightest ||
          (side == 0 ? turns.lower() > tightest->lower() : turns.upper() < tightest->upper()))
        tightest = turns;
    }
    return tightest.value();
  }

  // Holds the turns from `base` that can be within the range. Empty if none is, or after a stop.
  std::optional<Interval<Float>> turns_in_range(std::size_t a) {
    for (turn_to(a, angles_[a].base);; narrow()) {
      const Interval<Float> first = turns_to_end(r_.angles[a], 0);
      const Interval<Float> last = turns_to_end(r_.angles[a], 1);
      if (last.upper() < first.lower()) return std::nullopt;
      if (width_of(first) < 1.0 && width_of(last) < 1.0)
        return Interval<Float>(first.lower(), last.upper());
      if (!may_narrow()) break;
    }
    image_.is_finished = false;
    return std::nullopt;
  }

  // After a stop, one copy of each root is enough, if it is soon found.
  bool goes_on() {
    if (!way_.stop.requested() ||
        (image_.copies.empty() && ++tries_after_stop_ < most_tries_after_stop))
      return true;
    return image_.is_finished = false;
  }

  // With the angles before this one as they are. Those have about so many copies.
  void list_copies(std::size_t a, Float copies, bool on_border) {
    if (a == angles_.size()) return list_copy(on_border);
    const std::optional<Interval<Float>> turns = turns_in_range(a);
    if (!turns) return;
    recast::check_copies(copies *= std::max(Float(1.0), width_of(*turns)));
    const Integer last = nearest_decimal(turns->upper(), 0).digits;
    for (Integer k = nearest_decimal(turns->lower(), 0).digits; k <= last && goes_on(); k += 1) {
      turn_to(a, 4 * k + angles_[a].base);
      const Decision place = decide(on_angles_[a]);
      if (place != Decision::outside)
        list_copies(a + 1, copies, on_border || place == Decision::undecided);
    }
  }

  void list_copy(bool on_border) {
    for (;; narrow()) {
      const bool is_narrow = way_.accuracy.is_met_by(symbols_);
      const bool is_last = !may_narrow() || way_.stop.requested();
      if (std::optional<std::vector<DecimalSide>> box =
              is_narrow || is_last ? printed(is_narrow) : std::nullopt) {
        // A stop may have left its place open only because its box was still wide.
        if (on_border && way_.stop.requested() && decide(r_.system.conditions) == Decision::outside)
          return;
        if (!is_narrow) image_.is_finished = false;
        const Box<Float> place(symbols_.begin(), symbols_.begin() + std::ssize(*box));
        image_.copies.push_back({std::move(*box), place, on_border});
        return;
      }
      if (!may_narrow()) break;
    }
    image_.is_finished = false;
  }

  // Empty unless the box is shown to hold no other root.
  [[nodiscard]] std::optional<std::vector<DecimalSide>> printed(bool is_narrow) const {
    constexpr int bits_of_room = 8;
    const Accuracy accuracy = is_narrow ? way_.accuracy : way_.accuracy.hasty();
    std::vector<DecimalSide> sides;
    Box<Float> as_printed;
    for (std::uint32_t j = 0; j < r_.system.variables.size(); ++j) {
      const Float room =
          ldexp(width_of(solution_.alone()[r_.stand_in(j)]), -bits_of_room - precision_);
      const DecimalSide& side = sides.emplace_back(
          round_outward(symbols_[j], std::max(room, width_of(symbols_[j])), accuracy, j));
      as_printed.emplace_back(Float::from(side.lower.to_rational(), bits(), Round::down),
                              Float::from(side.upper.to_rational(), bits(), Round::up));
    }
    const std::optional<Box<Float>> x = lifted(r_, way_.values, as_printed, bits());
    if (!x || !is_subset(*x, solution_.alone())) return std::nullopt;
    return sides;
  }

  // Where a root or an absolute value in the equations is 0, they are not smooth, and have none.
  // One that is 0 elsewhere multiplies it by its index. It is 0 if that cannot be decided.
  [[nodiscard]] int multiplicity() {
    int result = solution_.multiplicity;
    for (const std::uint32_t k : std::span(r_.order).first(result > 1 ? box_.size() : 0)) {
      if (r_.roles[k] != Role::auxiliary) continue;
      const Call& call = r_.system.calls[k - r_.system.first_call()];
      const int index = call.function == Function::abs    ? 2
                        : call.function == Function::cbrt ? 3
                                                          : bottom(call.exponent).convert_to<int>();
      const Inequality not_zero{Polynomial::variable(k), Inequality::Relation::unequal};
      const Decision place = index == 1 ? Decision::inside : decide({&not_zero, 1});
      if (place == Decision::inside) continue;
      if (place == Decision::undecided) return 0;
      if (r_.in_equations[k]) return 1;
      result /= index;
    }
    return result;
  }

  Decision decide(std::span<const Inequality> conditions) {
    return way_.zero_test.decide(conditions,
                                 {[&](const Polynomial& p) { return enclose(p, symbols_, bits()); },
                                  [&](const std::vector<Polynomial>& p) { return vanishing(p); },
                                  [&] { return may_narrow() ? narrow() : most_printing_bits; }});
  }

  [[nodiscard]] std::vector<bool> vanishing(const std::vector<Polynomial>& suspects) const {
    std::vector<bool> zero(suspects.size());
    std::vector<std::size_t> places;
    std::vector<Polynomial> tested;
    for (std::size_t k = 0; k < suspects.size(); ++k) {
      std::optional<Polynomial> p = with_coordinates(suspects[k], way_.values.parameters());
      zero[k] = p->is_zero();
      if (has_angle(*p)) p = sine_of(*p);
      if (!p || zero[k]) continue;
      places.push_back(k);
      tested.push_back(renumbered(*p, r_.numbers));
    }
    if (tested.empty()) return zero;
    const std::vector<bool> found =
        way_.zero_test.vanishing(tested, solution_.alone(), box_, precision_);
    for (std::size_t k = 0; k < places.size(); ++k) zero[places[k]] = found[k];
    return zero;
  }

  // A multiple of p with whole coefficients, in pi and the angles in radians. Any other linear p is
  // never 0, by Lindemann's theorem, or has a constant that no polynomial ties to the angles.
  [[nodiscard]] std::optional<Polynomial> in_radians(const Polynomial& p) const {
    const Monomial pi = {{r_.system.first_call(), 1}};
    std::vector<Term> terms;
    std::array<bool, 2> has_terms{};  // In fractions of a radian, and of a turn.
    for (const auto& [monomial, coefficient] : p.terms()) {
      const auto* const angle = degree(monomial) == 1 ? r_.angle_of(monomial[0].variable) : nullptr;
      if (angle == nullptr && !monomial.empty() && monomial != pi) return std::nullopt;
      has_terms.at((angle == nullptr ? monomial.empty() : angle->unit.has_pi) ? 1 : 0) = true;
      terms.push_back(angle == nullptr ? Term{pi, coefficient}
                                       : Term{monomial, coefficient / angle->unit.factor});
    }
    if (has_terms[0] && has_terms[1]) return std::nullopt;
    return normalised(Polynomial(std::move(terms)));
  }

  // A sum of whole multiples of angles and of pi that is less than pi in size is 0 if its sine is.
  [[nodiscard]] std::optional<Polynomial> sine_of(const Polynomial& written) const {
    const std::optional<Polynomial> p = in_radians(written);
    Box<Float> values = symbols_;
    for (std::size_t a = 0; a < angles_.size(); ++a)
      values[r_.angles[a].unknown] = angles_[a].radians;
    if (!p || magnitude_of(enclose(*p, values, bits())) > 3.0) return std::nullopt;
    Algebra algebra;
    recast::Phasor sum;
    Integer terms = 1;
    for (const Term& term : p->terms()) {
      const Recasting::Angle* const angle = r_.angle_of(term.monomial[0].variable);
      if (angle == nullptr) continue;
      const Integer times = top(term.coefficient);
      terms *= 1 + 4 * abs(times);
      if (terms > most_terms_on_a_border) return std::nullopt;
      const recast::Phasor own{Polynomial::variable(angle->cosine),
                               Polynomial::variable(angle->cosine + 1)};
      sum = recast::sum_of(sum, recast::multiple_of(own, times, algebra), algebra);
    }
    return sum.sin;
  }

  const WayBack& way_;
  const Recasting& r_;
  RealSolution& solution_;
  int precision_ = 0, tries_after_stop_ = 0;
  Box<Float> box_;      // Holds the root of the polynomial system.
  Box<Float> symbols_;  // Holds each symbol's value there, with the angles of the copy in hand.
  std::vector<Angle> angles_;
  std::vector<std::vector<Inequality>> on_angles_;  // For each, the conditions in which it is last.
  Image image_;
};

}  // namespace

SymbolValues::SymbolValues(const Recasting& recasting, const std::vector<Rational>& parameters)
    : recasting_(recasting), parameters_(recasting.system.variables.size()) {
  parameters_.insert(parameters_.end(), parameters.begin(), parameters.end());
}

const std::pair<Box<Float>, Box<Float>>& SymbolValues::at(int precision) const {
  const std::scoped_lock lock(mutex_);
  const auto [entry, is_new] = known_.try_emplace(precision);
  auto& [of_symbols, ordered] = entry->second;
  if (!is_new) return entry->second;
  of_symbols = recasting_.constants(precision);
  for (std::size_t k = 0; k < parameters_.size(); ++k) {
    if (parameters_[k]) of_symbols[k] = elementary::enclosure(*parameters_[k], precision);
  }
  for (const std::uint32_t k : recasting_.order) ordered.push_back(of_symbols[k]);
  return entry->second;
}

Constants SymbolValues::in_order() const {
  return [this](int precision) -> const Box<Float>& { return at(precision).second; };
}

WayBack::WayBack(const Recasting& r, const SymbolValues& symbols, const ZeroTest& test,
                 const Accuracy& scaled, const Stop& end)
    : recasting(r),
      values(symbols),
      zero_test(test),
      accuracy{{}, scaled.relative, scaled.tolerance},
      stop(end) {
  for (std::uint32_t j = 0; j < r.system.variables.size(); ++j) {
    accuracy.shifts.push_back(0);
    accuracy.around_zero.push_back(
        ldexp(scaled.around_zero[r.stand_in(j)], scaled.shifts[r.stand_in(j)]));
  }
}

Image WayBack::image_of(RealSolution& root) const { return Root(*this, root).image(); }

std::optional<Box<Float>> lifted(const Recasting& recasting, const SymbolValues& values,
                                 const Box<Float>& x, int precision) {
  for (const Recasting::Angle& angle : recasting.angles) {
    if (width_of(x[angle.unknown]) > angle.unit.half_turn().enclosure(precision).lower())
      return std::nullopt;
  }
  Box<Float> symbols = values.of_symbols(precision);
  std::ranges::copy(x, symbols.begin());
  if (!recasting.enclose_auxiliaries(symbols, precision)) return std::nullopt;
  Box<Float> unknowns;
  for (std::size_t j = 0; j < recasting.unknowns.size(); ++j)
    unknowns.push_back(symbols[recasting.order[j]]);
  return unknowns;
}

std::optional<Interval<Float>> angle_beyond(int quarters, const Interval<Float>& cos,
                                            const Interval<Float>& sin, int precision) {
  Interval<Float> along = cos;
  Interval<Float> across = sin;
  for (int k = (quarters + 4) % 4; k > 0; --k) across = -std::exchange(along, across);
  if (along.lower() <= 0.0) return std::nullopt;
  return elementary::atan(across * elementary::reciprocal(along, precision).value(), precision);
}

Interval<Float> in_unit(const AngleUnit& unit, const Interval<Float>& radians, int precision) {
  if (unit.factor == 1 && !unit.has_pi) return radians;
  return radians * elementary::reciprocal(unit.enclosure(precision), precision).value();
}

int nearest_quarters(const Float& cos, const Float& sin) {
  const int side = sin.sign() < 0 ? -1 : 1;
  if (abs(cos) < abs(sin)) return side;
  return cos.sign() < 0 ? 2 * side : 0;
}

}  // namespace isoroot::written

#include "referee/written_roots.hpp"

#include <algorithm>
#include <utility>

#include "base/float_environment.hpp"
#include "expr/limits.hpp"
#include "homotopy/search/first_start.hpp"
#include "number/decimal.hpp"
#include "poly/angles.hpp"
#include "proof/box/inflation.hpp"
#include "referee/answer.hpp"
#include "solve/engine_choice.hpp"
#include "solve/solve.hpp"
#include "solve/written/attempts.hpp"

namespace isoroot::referee {
namespace {

// A root is located to this many digits beyond the narrowest side, to be seen inside it.
constexpr std::int64_t digits_within_a_side = 6;
constexpr std::int64_t finest_place = -10'000;

struct Claim {
  std::vector<std::array<Rational, 2>> ends;  // Empty if they are absurdly long.
  Box<Float> inner, outer;                    // Within the printed box, and around it.
  int precision = Float::least_precision;
};

Claim claim_of(const PrintedBox& box) {
  Claim claim;
  for (const PrintedSide& side : box) {
    const std::optional<Rational> lower = exact_value(side.lower);
    const std::optional<Rational> upper = exact_value(side.upper);
    if (!lower || !upper || *lower == *upper) return {};
    claim.ends.push_back({*lower, *upper});
    // A side is lifted to values such as cos(x) and 1 + x, which are not small where x is.
    const Rational steps = (1 + abs(*lower) + abs(*upper)) / (*upper - *lower);
    const auto bits = static_cast<int>(bit_length(top(steps) / bottom(steps)));
    claim.precision = std::max(claim.precision, bits + 2 * Float::least_precision);
  }
  for (const auto& [lower, upper] : claim.ends) {
    const auto end = [&](const Rational& q, Round round) {
      return Float::from(q, claim.precision, round);
    };
    claim.inner.emplace_back(end(lower, Round::up), end(upper, Round::down));
    claim.outer.emplace_back(end(lower, Round::down), end(upper, Round::up));
  }
  return claim;
}

// Krawczyk's test, on ever wider boxes around x, until each side has room for its image.
bool holds_at_most_one_root(const ProofSystem& f, const Box<Float>& x, int precision) {
  constexpr int most_inflations = 6;
  std::vector<Float> centre;
  for (const Interval<Float>& side : x) centre.push_back(middle_of(side).with_precision(precision));
  const Margin<Float> for_rounding{2.0, power_of_two(1 - precision), {}};
  return prove_by_inflation(KrawczykOperator(f, centre), x, {for_rounding}, most_inflations)
      .has_value();
}

std::string tolerance_within(const std::vector<Claim>& claims) {
  std::int64_t place = 0;
  for (const Claim& claim : claims) {
    for (const Interval<Float>& side : claim.outer)
      place = std::min(place, place_below(width_of(side)) - digits_within_a_side);
  }
  return "1e" + std::to_string(std::max(place, finest_place));
}

std::optional<ConfirmedRoot> solved_within(const WrittenSystem& system, const Claim& claim,
                                           const Stop& stop) {
  if (claim.ends.empty()) return std::nullopt;
  Options options;
  options.tolerance = tolerance_within({claim});
  for (std::size_t j = 0; j < claim.ends.size(); ++j)
    options.region.push_back({system.variables[j], claim.ends[j][0].str(), claim.ends[j][1].str()});
  Result result;
  try {
    result = solve_with(system, options, stop);
  } catch (const InputError&) {
    return std::nullopt;  // The ends are too long for a range.
  }
  if (result.completeness != Completeness::proved || result.real_roots.size() != 1)
    return std::nullopt;
  const RealRoot& root = result.real_roots[0];
  // The border that is in doubt must be a condition's, and not the box's.
  const auto is_inside = [](const Side& side, const std::array<Rational, 2>& ends) {
    return ends[0] <= Decimal::parse(side.lower).to_rational() &&
           Decimal::parse(side.upper).to_rational() <= ends[1];
  };
  if (root.on_border && !std::ranges::equal(root.box, claim.ends, is_inside)) return std::nullopt;
  return ConfirmedRoot{static_cast<std::uint64_t>(root.multiplicity), root.on_border};
}

class Confirmation {
 public:
  Confirmation(const WrittenSystem& system, const std::vector<PrintedBox>& boxes, const Stop& stop)
      : system_(system), stop_(stop), units_(angles_of(system)), found_(boxes.size()) {
    std::ranges::transform(boxes, std::back_inserter(claims_), claim_of);
  }

  std::vector<std::optional<ConfirmedRoot>> run() {
    const auto is_usable = [&](const Claim& claim) {
      for (std::size_t j = 0; j < claim.ends.size(); ++j) {
        if (units_[j] && width_of(claim.outer[j]) > half_turn(j)) return false;
      }
      return !claim.ends.empty();
    };
    if (!std::ranges::all_of(claims_, is_usable)) return found_;
    const Options options = options_for_claims();
    Zeros middles;
    for (const Claim& claim : claims_) {
      auto& zero = middles.emplace_back();
      for (const auto& [lower, upper] : claim.ends) zero.push_back({(lower + upper) / 2, {}});
    }
    match(written::attempts(system_, &middles, options, stop_));
    for (std::optional<ConfirmedRoot>& root : found_) {
      if (root && root->on_border) root.reset();
    }
    if (std::ranges::any_of(found_, std::logical_not()))
      match(written::attempts(system_, nullptr, options, stop_));
    return std::move(found_);
  }

 private:
  [[nodiscard]] Float half_turn(std::size_t j) const {
    return units_[j].value().half_turn().enclosure(Float::least_precision).lower();
  }

  // Each angle gets the turns that the boxes have.
  [[nodiscard]] Options options_for_claims() const {
    Options options;
    for (std::size_t j = 0; j < units_.size(); ++j) {
      Interval<Float> hull = claims_[0].outer[j];
      for (const Claim& claim : claims_) {
        const Interval<Float>& side = claim.outer[j];
        hull = {std::min(hull.lower(), side.lower()), std::max(hull.upper(), side.upper())};
      }
      if (!units_[j]) continue;
      const std::int64_t rough = place_below(half_turn(j)) - 2;
      options.region.push_back({system_.variables[j],
                                to_decimal(hull.lower(), rough, Round::down).to_string(),
                                to_decimal(hull.upper(), rough, Round::up).to_string()});
    }
    options.tolerance = tolerance_within(claims_);
    return options;
  }

  void match(const std::vector<written::Attempt>& attempts) {
    for (const auto& [recasting, answer] : attempts) {
      const written::SymbolValues values(recasting, {});
      for (const auto& [image, alone] : answer.images) match(recasting, values, image, alone);
    }
  }

  void match(const Recasting& recasting, const written::SymbolValues& values, const Image& image,
             const Box<Float>& alone) {
    for (const Image::Copy& copy : image.copies) {
      for (std::size_t k = 0; k < claims_.size() && !stop_.requested(); ++k) {
        const Claim& claim = claims_[k];
        if ((found_[k] && !found_[k]->on_border) || !is_subset(copy.place, claim.inner)) continue;
        if (is_alone(recasting, values, alone, claim))
          found_[k] = {static_cast<std::uint64_t>(image.multiplicity), copy.on_border};
      }
    }
  }

  static bool is_alone(const Recasting& r, const written::SymbolValues& values,
                       const Box<Float>& alone, const Claim& claim) {
    const std::optional<Box<Float>> x = written::lifted(r, values, claim.outer, claim.precision);
    if (!x || is_subset(*x, alone)) return x.has_value();
    if (r.system.equations.size() != x->size()) return false;
    const EnclosedSystem f(r.equations(), std::vector<std::int64_t>(x->size()), values.in_order());
    return holds_at_most_one_root(f.at(claim.precision), *x, claim.precision);
  }

  const WrittenSystem& system_;
  const Stop& stop_;
  std::vector<std::optional<AngleUnit>> units_;
  std::vector<Claim> claims_;
  std::vector<std::optional<ConfirmedRoot>> found_;
};

}  // namespace

std::vector<std::optional<ConfirmedRoot>> confirm_written_roots(
    const WrittenSystem& system, const std::vector<PrintedBox>& boxes, const Stop& stop) {
  const FloatEnvironment environment;
  if (boxes.empty()) return {};
  std::vector<std::optional<ConfirmedRoot>> found(boxes.size());
  const bool is_for_the_graph =
      takes_the_graph(system, {}) || (has_many_paths(system) && graph_may_stand_in(system, {}));
  if (!system.is_polynomial() && !is_for_the_graph) {
    try {
      found = Confirmation(system, boxes, stop).run();
      if (!graph_may_stand_in(system, {})) return found;
    } catch (const TooManyPaths&) {
    } catch (const expr::PastLimit&) {
      // The polynomial form is out of reach, so the answer came from the graph.
    }
  }
  // A box from the graph may be wider than the polynomial form can vouch for at once.
  for (std::size_t k = 0; k < boxes.size(); ++k) {
    if (!found[k]) found[k] = solved_within(system, claim_of(boxes[k]), stop);
    if (!found[k]) break;
  }
  return found;
}

}  // namespace isoroot::referee

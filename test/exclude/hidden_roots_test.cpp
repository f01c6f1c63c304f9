// Real roots that are planted in awkward places and kept from the search, which must never clear
// them. PLANTED_COUNT sets the number of seeds for each kind of place.
#include <doctest/doctest.h>

#include "boxes/bisector.hpp"
#include "exclude/excluding.hpp"
#include "poly/translation.hpp"

namespace isoroot::testing {
namespace {

enum class Hiding {
  anywhere,
  on_cut,
  on_chart_border,
  on_region_border,
  far,
  close,
  twice,
  curve,
  surplus
};

// Equation i is the product of L_i - v over the values v, for linear forms L_i = x_i + earlier
// unknowns, plus multiples of other equations. So the roots are known, and none is at infinity.
struct HiddenRoots {
  std::vector<Polynomial> equations;
  std::vector<Polynomial> surplus;
  std::vector<ExactPoint> roots{{}};  // The first is the awkward one.
  std::vector<Limits> region;
};

Rational small_fraction(Random& random) {
  return ratio(static_cast<int>(random.below(41)) - 20, 1 + random.below(7));
}

Rational awkward_coordinate(Random& random, Hiding hiding) {
  const int sign = random.below(2) == 0 ? 1 : -1;
  if (hiding == Hiding::on_cut) return exactly(-1 + 2 * cut_position);
  if (hiding == Hiding::on_chart_border) return random.below(4) == 0 ? 0 : sign;
  if (hiding == Hiding::far)
    return sign * power_of_ten(static_cast<int>(random.below(random.below(4) == 0 ? 400 : 12)));
  return small_fraction(random);
}

void add_unknown(HiddenRoots& hidden, Random& random, Hiding hiding, bool is_last) {
  const auto j = static_cast<std::uint32_t>(hidden.equations.size());
  Polynomial earlier;
  for (std::uint32_t k = 0; k < j; ++k) {
    earlier = earlier + ratio(static_cast<int>(random.below(5)) - 2, 2) * Polynomial::variable(k);
  }
  std::vector<Rational> values{awkward_coordinate(random, hiding) +
                               evaluate(earlier, hidden.roots[0])};
  for (std::uint64_t k = random.below(3); k > 0; --k) {
    const Rational value = small_fraction(random);
    const auto is_apart = [&](const Rational& other) { return 8 * abs(other - value) > 1; };
    if (std::ranges::all_of(values, is_apart)) values.push_back(value);
  }
  if (is_last && hiding == Hiding::close)
    values.push_back(values[0] +
                     1 / Rational(power_of_ten(static_cast<int>(2 + random.below(20)))));
  if (is_last && hiding == Hiding::twice) values.push_back(values[0]);

  const Polynomial form = Polynomial::variable(j) + earlier;
  Polynomial p =
      random.below(4) == 0 ? form * form + Polynomial(ratio(1, 3)) : Polynomial(Rational(1));
  std::vector<ExactPoint> roots;
  for (const Rational& value : values) {
    p = p * (form - Polynomial(value));
    for (ExactPoint x : hidden.roots) {
      x.push_back(value - evaluate(earlier, x));
      roots.push_back(std::move(x));
    }
  }
  for (const Polynomial& other : hidden.equations) {
    if (other.degree() <= p.degree() && hiding != Hiding::far)
      p = p + ratio(random.below(3), 3) * other;
  }
  hidden.equations.push_back(std::move(p));
  hidden.roots = std::move(roots);
}

Limits limits_around(Random& random, const Rational& x, bool touching) {
  const auto gap = [&] {
    return touching && random.below(3) != 0 ? Rational(0) : 1 + abs(small_fraction(random));
  };
  Limits limits;
  if (random.below(3) != 0) limits.lower = x - gap();
  if (random.below(3) != 0) limits.upper = x + gap() * (random.below(4) == 0 ? 1'000'000 : 1);
  return limits;
}

HiddenRoots hide_roots(Random& random, Hiding hiding) {
  HiddenRoots hidden;
  const std::uint64_t n =
      (hiding == Hiding::curve ? 2 : 1) + random.below(hiding == Hiding::curve ? 2 : 3);
  for (std::uint64_t j = 0; j < n; ++j) add_unknown(hidden, random, hiding, j + 1 == n);
  const ExactPoint awkward = hidden.roots[0];
  const auto offset = [&](std::uint32_t j) {
    return Polynomial::variable(j) - Polynomial(awkward[j]);
  };
  if (hiding == Hiding::curve) {
    // A circle or a sphere, with a rational point that is not one of the other roots.
    Polynomial sphere(ratio(-1, 121));
    for (std::uint32_t j = 0; j < n; ++j) sphere = sphere + offset(j) * offset(j);
    for (Polynomial& p : hidden.equations) p = p * sphere;
    hidden.roots.push_back(awkward);
    hidden.roots.back()[0] += ratio(1, 11);
  }
  if (hiding == Hiding::surplus) {
    hidden.surplus = {offset(0) * (offset(n - 1) - Polynomial(small_fraction(random))),
                      Polynomial()};
    std::erase_if(hidden.roots,
                  [&](const ExactPoint& x) { return evaluate(hidden.surplus[0], x) != 0; });
  }
  hidden.region.resize(n);
  const bool touching = hiding == Hiding::on_region_border;
  if (touching || random.below(3) == 0) {
    for (std::size_t j = 0; j < n; ++j)
      hidden.region[j] = limits_around(random, awkward[j], touching);
  }
  return hidden;
}

// The same roots and region, with some of the bounded unknowns counted from a far point.
void move_away(HiddenRoots& hidden, Random& random) {
  ExactPoint back(hidden.region.size());
  for (std::size_t j = 0; j < back.size(); ++j) {
    auto& [lower, upper] = hidden.region[j];
    if (j > 0 && random.below(3) == 0) continue;
    const Rational x = hidden.roots[0][j];
    const Rational distance = (21 + small_fraction(random)) *
                              power_of_ten(static_cast<int>(4 + random.below(40))) *
                              (random.below(2) == 0 ? 1 : -1);
    lower = lower.value_or(x - 50) + distance;
    upper = std::min<Rational>(upper.value_or(x + 50), x + 50) + distance;
    back[j] = -distance;
    for (ExactPoint& root : hidden.roots) root[j] += distance;
  }
  Budget budget;
  for (auto* list : {&hidden.equations, &hidden.surplus}) {
    for (Polynomial& p : *list) p = translated(p, back, budget).value();
  }
}

// Requires that no root is lost, and returns the share of the seeds that were cleared.
double share_of_seeds_cleared(Hiding hiding, bool far_region = false) {
  constexpr Work most_work = 4'000'000;
  const std::vector<Kernels> all_kernels = available_kernels();
  const std::uint64_t seeds = planted_seeds(40).size();
  double cleared = 0;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    Random random(seed, static_cast<std::uint64_t>(hiding));
    HiddenRoots hidden = hide_roots(random, hiding);
    if (far_region) move_away(hidden, random);
    std::erase_if(hidden.roots, [&](const ExactPoint& x) {
      return !std::ranges::equal(hidden.region, x, [](const Limits& limits, const Rational& c) {
        return limits.lower.value_or(c) <= c && c <= limits.upper.value_or(c);
      });
    });
    const ProofSystem proof(with_binary_coefficients(hidden.equations));
    std::ranges::copy(hidden.surplus, std::back_inserter(hidden.equations));
    const Cover cover = cover_of(with_binary_coefficients(hidden.equations), hidden.region);
    const Contractor contractor = all_kernels[seed % all_kernels.size()].contractor;
    const Undecided undecided = random.below(3) == 0 ? Undecided::set_aside : Undecided::give_way;
    Exclusion exclusion(cover, &proof, contractor, {}, undecided);
    const ExclusionReport report =
        run_to_end(exclusion, runner_on(contractor), far_region ? 10 * most_work : most_work);
    REQUIRE(!hidden.roots.empty());
    REQUIRE(report.hull_left.empty() == (report.state == ExclusionState::cleared));
    for (const ExactPoint& x : hidden.roots)
      REQUIRE((is_reported(report, x) || is_left(report, x)));
    if (report.state == ExclusionState::cleared) ++cleared;
  }
  return cleared / static_cast<double>(seeds);
}

// One system in some thousands cancels more digits than doubles have to spare.
constexpr double nearly_all = 0.99;

TEST_CASE("exclusion finds hidden roots" * doctest::test_suite("planted")) {
  CHECK(share_of_seeds_cleared(Hiding::anywhere) > nearly_all);
}

TEST_CASE("roots on cuts and borders do not hold exclusion up" * doctest::test_suite("planted")) {
  CHECK(share_of_seeds_cleared(Hiding::on_cut) > nearly_all);
  CHECK(share_of_seeds_cleared(Hiding::on_chart_border) > nearly_all);
  CHECK(share_of_seeds_cleared(Hiding::on_region_border) > nearly_all);
}

TEST_CASE("exclusion takes surplus equations" * doctest::test_suite("planted")) {
  CHECK(share_of_seeds_cleared(Hiding::surplus) > nearly_all);
}

TEST_CASE("far roots and close roots are proved or left" * doctest::test_suite("planted")) {
  CHECK(share_of_seeds_cleared(Hiding::far) > 0);
  CHECK(share_of_seeds_cleared(Hiding::close) > 0);
}

TEST_CASE("no root is lost in a far region, or on its faces" * doctest::test_suite("planted")) {
  // In one system in a hundred the roots crowd at one end of a wide range, far from its centre.
  constexpr double most = 0.95;
  for (const Hiding hiding : {Hiding::anywhere, Hiding::on_region_border, Hiding::surplus})
    CHECK(share_of_seeds_cleared(hiding, true) > most);
  CHECK(share_of_seeds_cleared(Hiding::close, true) > 0);
  CHECK(share_of_seeds_cleared(Hiding::twice, true) == 0);
}

TEST_CASE("a multiple root or a curve is never cleared" * doctest::test_suite("planted")) {
  CHECK(share_of_seeds_cleared(Hiding::twice) == 0);
  CHECK(share_of_seeds_cleared(Hiding::curve) == 0);
}

}  // namespace
}  // namespace isoroot::testing

// Narrow global wells, planted beside wide local ones: inside, on a face, on a constraint, in ties.
//
// f = v + W - W D + y g, where W > 0 has the wide wells, D is 1 at the planted points and below 1
// elsewhere, and y g is 0 at them and not negative at any feasible point. So they are the only
// optimizers, and the optimum is v. As f is written, intervals do not see that.
#include <doctest/doctest.h>

#include <string>

#include "base/random.hpp"
#include "minima/exact_sides.hpp"

namespace isoroot::minima_test {
namespace {

// All numbers are in thousandths.
class PlantedWells {
 public:
  explicit PlantedWells(std::uint64_t seed) : random_(seed, 27), n_(1 + random_.below(3)) {
    const auto kind = static_cast<Kind>(seed % 6);
    std::vector<long> centre(n_), arm(n_);
    for (std::size_t j = 0; j < n_; ++j) {
      centre[j] = between(-900, 900);
      arm[j] = between(50, 900) * (between(0, 1) * 2 - 1);
    }
    // Mirror images about the centre, so that all lie on one sphere.
    const std::size_t ties = random_.below(2) == 0 ? 1 : 1 + random_.below(std::size_t{1} << n_);
    for (std::size_t k = 0; k < ties; ++k) {
      if (kind == Kind::face && k % 2 == 1) continue;
      points_.push_back(centre);
      for (std::size_t j = 0; j < n_; ++j)
        points_.back()[j] += (k >> j) % 2 == 1 ? -arm[j] : arm[j];
    }
    std::string conditions, slope = "0";
    for (std::size_t j = 0; j < n_ && kind != Kind::no_box; ++j)
      conditions.append("; -2 <= ").append(name(j)) += " <= 2.1";
    if (kind == Kind::face) {
      conditions += "; x0 >= " + number(points_[0][0]);
      slope = number(between(1, 3000)) + "*(x0 - " + number(points_[0][0]) + ")";
    } else if (kind >= Kind::ball) {
      long radius = 0;
      for (const long a : arm) radius += a * a;
      const std::string g = "(" + distance_to(centre, false) + " - " + number(radius) + "/1000)";
      conditions += "; " + g +
                    (kind == Kind::ball   ? " <= 0"
                     : kind == Kind::hole ? " >= 0"
                                          : " = 0");
      slope = number(kind == Kind::ball   ? -between(1, 3000)
                     : kind == Kind::hole ? between(1, 3000)
                                          : between(-3000, 3000)) +
              "*" + g;
    }
    value_ = between(0, 9) == 0 ? 0 : between(-5000, 5000);
    const std::string wide = wide_wells();
    const std::string f =
        number(value_) + " + " + wide + " - " + wide + "*" + narrow_wells() + " + " + slope;
    is_maximum_ = random_.below(4) == 0;
    text_ = (is_maximum_ ? "maximize -(" : "minimize (") + f + ")" + conditions;
  }

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] Rational value() const { return ratio(is_maximum_ ? -value_ : value_, 1000); }
  [[nodiscard]] std::vector<std::vector<Rational>> points() const {
    std::vector<std::vector<Rational>> exact;
    for (const std::vector<long>& point : points_) {
      exact.emplace_back();
      for (const long x : point) exact.back().push_back(ratio(x, 1000));
    }
    return exact;
  }

 private:
  enum class Kind { inside, no_box, face, ball, hole, sphere };

  long between(long least, long most) {
    return least + static_cast<long>(random_.below(most - least + 1));
  }
  static std::string name(std::size_t j) { return "x" + std::to_string(j); }
  static std::string number(long k) { return "(" + std::to_string(k) + "/1000)"; }

  std::string distance_to(const std::vector<long>& point, bool is_stretched) {
    std::string sum = "(0";
    for (std::size_t j = 0; j < n_; ++j) {
      sum.append(" + ").append(number(is_stretched ? between(300, 3000) : 1000));
      sum.append("*(").append(name(j)).append(" - ").append(number(point[j])) += ")^2";
    }
    return sum + ")";
  }

  std::string wide_wells() {
    std::vector<long> centre(n_);
    for (long& x : centre) x = between(-1500, 1500);
    std::string sum = "(" + number(between(1, 300)) + " + " + distance_to(centre, true);
    for (std::size_t j = 0; j < n_; ++j) {
      sum.append(" + ").append(number(between(0, 1000))).append("*(1 + sin(");
      sum.append(number(between(500, 8000))).append("*").append(name(j)) += "))";
    }
    return sum + ")";
  }

  // Their widths are from 0.1 down to 1e-6.
  std::string narrow_wells() {
    std::string product = "(1 - 1";
    for (const std::vector<long>& point : points_) {
      std::string d = "1e" + std::to_string(between(2, 12)) + "*";
      d += distance_to(point, true);
      product.append(random_.below(2) == 0 ? "*(1 - exp(-" : "*(1 - 1/(1 + ").append(d) += "))";
    }
    return product + ")";
  }

  Random random_;
  std::size_t n_;
  std::vector<std::vector<long>> points_;
  long value_ = 0;
  bool is_maximum_ = false;
  std::string text_;
};

}  // namespace

TEST_SUITE("planted") {
  TEST_CASE("no narrow well is missed") {
    for (const std::uint64_t seed : testing::planted_seeds(60)) {
      const PlantedWells wells(seed);
      CAPTURE(seed);
      CAPTURE(wells.text());
      Options options;
      options.threads = 1;
      options.seed = seed;
      if (seed % 7 == 0) options.gap = "1e-4";
      const Optimum optimum = minimize(parse(wells.text()), options);
      REQUIRE(optimum.objective.has_value());
      CHECK(side_holds(*optimum.objective, wells.value()));
      for (const std::vector<Rational>& point : wells.points()) CHECK(lists_point(optimum, point));
      CHECK(optimum.completeness == Completeness::proved);
      CHECK(has_digits(*optimum.objective, options.gap.empty() ? 10 : 4));
      if (!options.gap.empty()) continue;
      CHECK(optimum.optimizers.size() == wells.points().size());
      CHECK(std::ranges::all_of(optimum.optimizers, &Optimizer::is_isolated));
    }
  }
}

}  // namespace isoroot::minima_test

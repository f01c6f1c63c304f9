#include <doctest/doctest.h>

#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "expr/enclosure.hpp"
#include "isoroot/optimum.hpp"
#include "number/decimal.hpp"
#include "optimize/fit/form_guide.hpp"
#include "poly/system_access.hpp"
#include "proof/fit/residuals.hpp"
#include "proof/fit/spans.hpp"
#include "read/read.hpp"
#include "trials.hpp"

namespace isoroot::squares {
namespace {

constexpr std::array laws = {
    "a*exp(-b*t[i]) + c",
    "a*exp(-t[i]/b) + c*exp(d*t[i])",
    "a*exp(b*t[i]) + c*exp(b*t[i] + d*t[i]) + 1",
    "t[i]*(a*exp(b*t[i] + d) + c)",
    "a*(t[i] + 1)^b + c",
    "a*b^(t[i]/7.1) + c",
    "a*t[i]/(b + t[i])",
    "a/(1 + exp(-b*(t[i] - c)))",
    "a*exp(-(t[i] - b)^2/(2*c^2))",
    "a/(1 + ((t[i] - b)/c)^2)",
    "a*sin(b*t[i] + d) + c",
    "a*sin((b + 2*pi)*t[i] + d) + c",
    "a*cos((b + 4*pi)*t[i]) + d*sin((b + 4*pi)*t[i]) + c",
    "a*exp(-c*t[i])*cos(b*t[i] + d)",
    "sqrt((a - t[i])^2 + (b - t[i]^2)^2) + c",
    "(a - t[i])^2 + (3*t[i]^2 + b)^2 - c^2",
    "a*tanh(b*t[i]) + c*atan(d*t[i])",
    "a*log(b^2 + t[i]) + abs(c - t[i])",
    "a*tan(b*t[i]) + max(c, d*t[i])",
    "a*(b^2 + t[i])^c + sqrt(t[i] + d)",
    "a*exp(b*(t[i] - 2)^2) + c*exp(d*(t[i] - 2)^2) + 1",
    "(t[i] - 2)*(a*sin(b*(t[i] - 2) + d) + c)",
    "a*atan2(t[i] - b, c) + d",
    "(a*t[i] + b)/(c*t[i]^2 + d*t[i] + 1)",
    "a*cbrt(t[i] - b) + erf(c*(t[i] - 2))^3*d",
    "a*sqrt((b*t[i] - c)^2 + (d - t[i])^2)",
};
constexpr int rows_of_a_law = 8;
constexpr int bits_of_a_law = 256;

std::string text_of_law(const std::string& law, const std::string& times,
                        const std::string& values) {
  return "t := [" + times + "]; y := [" + values + "]; " + law + " = y[i] for i in 1..length(t)";
}

expr::Model model_of_law(const std::string& text) {
  return *SystemAccess::exact(read_as_written(text, {}).system).model;
}

// Empty unless all are defined, and of a moderate size.
Box<Float> residuals_at(const expr::Model& model, const Vector& point) {
  Box<Float> box;
  for (const double x : point) box.emplace_back(Float(x));
  expr::Enclosing arithmetic(box, bits_of_a_law);
  Box<Float> all;
  for (const auto& [values, domain] : expr::evaluate(model.graph, arithmetic)) {
    if (!values || domain < expr::Domain::throughout || magnitude_of(*values) > Float(1e30))
      return {};
    all.push_back(*values);
  }
  return all;
}

// Measurements that a point fits closely, so that a bound which is too high shows.
struct PlantedFit {
  std::string text;
  Vector point;
  Interval<Float> squares{Float()};

  PlantedFit(const std::string& law, Random& random, double reach) {
    std::string times;
    std::string values;
    for (std::uint64_t i = 0, halves = random.below(2); i < rows_of_a_law;
         ++i, halves += 1 + random.below(2)) {
      times.append(i == 0 ? "" : ", ").append(std::to_string(halves)).append("/2");
      values.append(i == 0 ? "0" : ", 0");
    }
    const expr::Model bare = model_of_law(text_of_law(law, times, values));
    for (std::size_t j = 0; j < bare.variables.size(); ++j)
      point.push_back((random.below(4) == 0 ? -1 : 1) * std::pow(reach, 2 * random.uniform() - 1));
    values.clear();
    for (const Interval<Float>& y : residuals_at(bare, point)) {
      const Float noise(1e-9 * (random.uniform() - 0.5));
      values.append(values.empty() ? "" : ", ")
          .append(nearest_decimal(y.lower() + noise, -14).to_string());
    }
    if (values.empty()) return;
    text = text_of_law(law, times, values);
    for (const Interval<Float>& r : residuals_at(model_of_law(text), point)) squares += r * r;
  }
};

// Narrow, wide or without an end, on either side.
std::vector<Ends> sides_around(const Vector& point, Random& random) {
  std::vector<Ends> sides;
  const double size = std::pow(1e-4, random.uniform());
  for (const double x : point) {
    const auto reach = [&] {
      const std::uint64_t kind = random.below(8);
      return kind == 0 ? lane::infinity : kind == 1 ? 0 : 2 * std::abs(x) * size * random.uniform();
    };
    const double below = reach();
    sides.push_back({x - below, x + reach()});
  }
  return sides;
}

Rational exact_end(const std::string& end) { return Decimal::parse(end).to_rational(); }

bool side_holds(const Side& side, const Rational& q) {
  return exact_end(side.lower) <= q && q <= exact_end(side.upper);
}

}  // namespace

TEST_CASE("the bounds of a fit keep a point that fits, and exclude boxes that do not") {
  const FormGuide guide = [](ResidualForm& form) { narrow_by_least_squares(form); };
  std::uint64_t by_forms = 0;
  std::uint64_t by_spans = 0;
  const std::uint64_t count = testing::trials(40) * laws.size();
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const PlantedFit planted(laws[seed % laws.size()], random, seed % 3 == 0 ? 1e5 : 20);
    if (planted.text.empty()) continue;
    CAPTURE(planted.text);
    const expr::Model model = model_of_law(planted.text);
    const double level = std::sqrt(planted.squares.upper().to_double(Round::up)) * (1 + 1e-12);
    const Residuals residuals(model);
    const std::optional<PatternTape> pattern = pattern_tape(model);
    const auto narrowed = [&](const std::vector<Ends>& sides, Vector centre) {
      for (double& x : centre) x *= 1 + (random.uniform() - 0.5) / 4;
      ResidualForm form(residuals.expansion(sides, centre).parts, level);
      guide(form);
      return form;
    };
    for (int k = 0; k < 10; ++k) {
      const std::vector<Ends> sides = sides_around(planted.point, random);
      const ResidualForm form = narrowed(sides, planted.point);
      REQUIRE(form.least_norm() <= level);
      for (std::size_t j = 0; j < sides.size(); ++j)
        REQUIRE((form.sides()[j].lower <= planted.point[j] &&
                 planted.point[j] <= form.sides()[j].upper));
      if (pattern) REQUIRE(least_norm_by_spans(*pattern, sides, level, guide) <= level);
    }
    Vector other = planted.point;
    for (double& x : other) x *= 3;
    const std::vector<Ends> sides = sides_around(other, random);
    by_forms += narrowed(sides, other).is_excluded() ? 1 : 0;
    by_spans += pattern && least_norm_by_spans(*pattern, sides, level, guide) > level ? 1 : 0;
  }
  CHECK(by_forms > count / 4);
  CHECK(by_spans > count / 4);
}

TEST_CASE("a fitted line is the one from the normal equations") {
  Options options;
  options.digits = 40;
  const Optimum line =
      fit("a*t[i] + b = y[i] for i in 1..4", {.data = "t,y\n0,1\n1,3\n2,4\n4,4\n"}, options);
  REQUIRE(line.completeness == Completeness::proved);
  REQUIRE(line.optimizers.size() == 1);
  CHECK(side_holds(line.optimizers[0].box[0], ratio(24, 35)));
  CHECK(side_holds(line.optimizers[0].box[1], ratio(9, 5)));
  CHECK(side_holds(line.objective.value(), ratio(66, 35)));
  CHECK(exact_end(line.objective->upper) - exact_end(line.objective->lower) < read_number("1e-39"));
  REQUIRE(line.residuals.size() == 4);
  CHECK(side_holds(line.residuals[0], ratio(4, 5)));
}

TEST_CASE("a fit does not scale its equations, and keeps to its conditions") {
  // (x - 1)^2 + (3x - 6)^2 is least at 1.9.
  CHECK(side_holds(fit(parse("x = 1; 3x = 6")).best_point.at(0), ratio(19, 10)));
  const Optimum held = fit("x = 1; c*x = 6; x <= 1.5", {.set = {{"c", "3"}}});
  CHECK(held.completeness == Completeness::proved);
  CHECK(side_holds(held.objective.value(), ratio(5, 2)));
  CHECK(held.optimizers.at(0).active == std::vector<std::size_t>{0});
  CHECK(fit(parse("x = 1; x = 2; x > 3; x < 2")).end == Optimum::End::infeasible);
}

TEST_CASE("a fit whose far cells stay open is left to the search for any optimum") {
  const Optimum found = fit("x^3 - 3x*y^2 = 1.1; 3x^2*y - y^3 = 0.1; x*y = 0.05", {});
  CHECK(found.completeness == Completeness::proved);
  CHECK(found.optimizers.size() == 1);
}

TEST_CASE(
    "a polynomial over calendar years is fitted, though its Hessian is too much for doubles") {
  // The residuals 1, -5, 10, -10, 5, -1 are orthogonal to every quartic.
  const Optimum found =
      fit(text_of_law("sum(c[j]*t[i]^j for j in 1..4) + c[0]", "2000, 2001, 2002, 2003, 2004, 2005",
                      "4001, 3997, 4014, 3996, 4013, 4009"),
          {});
  REQUIRE(found.completeness == Completeness::proved);
  CHECK(side_holds(found.objective.value(), 252));
  REQUIRE(found.optimizers.size() == 1);
  CHECK(found.optimizers[0].is_isolated);
  for (std::size_t j = 0; j < 5; ++j) CHECK(side_holds(found.optimizers[0].box[j], j == 1 ? 2 : 0));
}

TEST_CASE("an objective that sums the squares of a table's rows is searched as a fit") {
  const std::string data = "t := [0, 1, 2, 3, 4]; y := [6, 4.1, 2.8, 2.1, 1.7]; ";
  const Optimum least =
      minimize(parse(data + "minimize sum((a*exp(-k*t[i]) + c - y[i])^2 for i in 1..5)"));
  REQUIRE(least.completeness == Completeness::proved);
  CHECK(least.objective.value().lower ==
        fit(data + "a*exp(-k*t[i]) + c = y[i] for i in 1..5", {}).objective.value().lower);
}

TEST_CASE("an exact fit at 0 is not cut without end") {
  for (const std::string text :
       {"(x - 3)^2 + (y - 4)^2 = 25; (x + 5)^2 + (y - 12)^2 = 169; (x - 1)^2 + y^2 = 1",
        "exp(x) = 1; exp(2x) = 1", "sin(x) = 0; x*exp(x) = 0", "sqrt(x) = 0; x = 0"}) {
    CAPTURE(text);
    const Optimum found = fit(text, {});
    CHECK(found.completeness == Completeness::proved);
    CHECK(found.boxes < 50'000);
    CHECK(side_holds(found.objective.value(), 0));
    REQUIRE(found.optimizers.size() == 1);
    CHECK(side_holds(found.optimizers[0].box[0], 0));
  }
}

TEST_CASE("an angle that has one limit is sought in a whole turn") {
  for (const auto& [limit, range] :
       {std::pair("x > 0", "(0, 2*pi]"), std::pair("x >= 3", "[3, 3 + 2*pi)"),
        std::pair("x < -2", "[-2 - 2*pi, -2)"), std::pair("x > -4", "(-pi, pi]")}) {
    const std::string text = std::string("minimize sin(x); ") + limit;
    CAPTURE(text);
    const Optimum least = minimize(parse(text));
    CHECK(least.completeness == Completeness::proved);
    CHECK(side_holds(least.objective.value(), -1));
    CHECK(least.turns.at(0).range == range);
  }
  Options options;
  options.positive = true;
  CHECK(side_holds(fit("sin(x) = -0.6; cos(x) = 0.8", {}, options).objective.value(), 0));
}

TEST_CASE("an optimizer on the seam of a turn is listed once") {
  for (const Optimum& least : {minimize(parse("minimize cos(x) + cos(y) + cos(x - y)/5")),
                               fit("cos(x) = -2; sin(x) = 0", {})}) {
    CHECK((least.completeness == Completeness::proved && least.is_attained));
    REQUIRE(least.optimizers.size() == 1);
    CHECK((least.optimizers[0].is_isolated && least.optimizers[0].active.empty()));
    CHECK(least.optimizers[0].box[0].lower.starts_with("3.14159"));
  }
  CHECK(minimize(parse("minimize cos(x); x > -4")).turns.at(0).range == "(-pi, pi]");
}

TEST_CASE("an angle gets no turn if a condition is not periodic in it") {
  Options options;
  options.time_limit = 0.1;
  for (const std::string text :
       {"minimize sin(x) + (y - 2)^2; x >= 100y", "minimize cos(x); sin(x^2) > 0.9",
        "minimize cos(x); x + sin(x) > 100", "minimize cos(x); sin(x) = 0; x != pi",
        "minimize cos(x); sin(x*y) > 0.9; y = 0.001"}) {
    CAPTURE(text);
    const Optimum least = minimize(parse(text), options);
    CHECK(least.turns.empty());
    const std::string& lower = least.objective.value().lower;
    CHECK((lower == "-inf" || exact_end(lower) <= -1));
  }
  CHECK(minimize(parse("minimize cos(x); sin(x/7) > 0.9")).turns.at(0).period == "14*pi");
}

TEST_CASE("usual models are fitted without ranges, with every tie") {
  struct Case {
    const char* law;
    const char* values;  // At t = 0, 1/2, 1, ...
    std::size_t ties;
  };
  for (const Case& c : {
           Case{"a*exp(-t[i]/b) + c", "6.02, 4.88, 4.05, 3.35, 2.85, 2.42, 2.13, 1.86", 1},
           Case{"a*t[i]/(b + t[i])", "0.02, 1.77, 3.04, 3.83, 4.52, 4.97, 5.43, 5.71", 1},
           Case{"a/(1 + exp(-b*(t[i] - c)))", "0.21, 0.45, 1.22, 2.66, 5.04, 7.29, 8.83, 9.5", 1},
           Case{"a*exp(-(t[i] - b)^2/(2*c^2))", "0.41, 0.96, 1.83, 2.63, 3.02, 2.66, 1.8, 0.99", 2},
           Case{"a*exp(-b*t[i]) + c*exp(-d*t[i])",
                "8.001, 4.014, 2.633, 2.03, 1.681, 1.426, 1.223, 1.05", 2},
           Case{"a*sin(b*t[i] + d) + c", "2.2, 2.3, 0.8, -1.03, -1.4, -0.05, 1.8, 2.5", 4},
           Case{"sqrt((a - t[i])^2 + (b - t[i]^2)^2) + c",
                "4.17, 3.78, 3.01, 1.9, 2.42, 4.57, 7.33, 10.6", 1},
       }) {
    CAPTURE(c.law);
    const std::string text = text_of_law(c.law, "0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5", c.values);
    const Optimum found = fit(text, {});
    CHECK(found.completeness == Completeness::proved);
    CHECK(found.optimizers.size() == c.ties);
    CHECK(found.objective.value().value() < 0.01);
  }
}

}  // namespace isoroot::squares

// Each way in which a search for an optimum can end, and its options.
#include <doctest/doctest.h>

#include <atomic>
#include <filesystem>
#include <random>
#include <string>

#include "minima/exact_sides.hpp"
#include "write/optimum.hpp"

namespace isoroot::minima_test {
namespace {

using End = Optimum::End;

struct KnownOptimum {
  std::string text;
  End end;
  Rational value;
  std::vector<std::vector<Rational>> points = {};
};

Optimum optimum_of(const std::string& text, const Options& options = {}) {
  return minimize(parse(text), options);
}

void check_known(const KnownOptimum& known) {
  CAPTURE(known.text);
  const Optimum optimum = optimum_of(known.text);
  CHECK(optimum.end == known.end);
  CHECK(optimum.completeness == Completeness::proved);
  REQUIRE(optimum.objective.has_value());
  CHECK(side_holds(*optimum.objective, known.value));
  CHECK(has_digits(*optimum.objective, 10));
  for (const std::vector<Rational>& point : known.points) CHECK(lists_point(optimum, point));
  if (known.end == End::found) CHECK(optimum.optimizers.size() == known.points.size());
}

const std::string many_cells =
    "minimize sum(x[i]^4 - 16*x[i]^2 + 5*x[i] for i in 1..5) + sin(x[1]*x[2])";

}  // namespace

TEST_CASE("regular optimizers are found, with or without a box") {
  const Rational third = ratio(1, 3);
  for (const KnownOptimum& known : std::vector<KnownOptimum>{
           {"minimize 100*(y - x^2)^2 + (1 - x)^2", End::found, 0, {{1, 1}}},
           {"minimize x^4 + y^4 - 4*x*y + 1", End::found, -1, {{1, 1}, {-1, -1}}},
           {"minimize x^4*y^2 + x^2*y^4 - 3*x^2*y^2",
            End::found,
            -1,
            {{1, 1}, {-1, 1}, {1, -1}, {-1, -1}}},
           {"minimize x*y + 2*x*z + 2*y*z; x*y*z = 32; x > 0; y > 0; z > 0",
            End::found,
            48,
            {{4, 4, 2}}},
           {"maximize 3*x + 5*y; x <= 4; y <= 6; 3*x + 2*y <= 18", End::found, 36, {{2, 6}}},
           {"minimize x; x >= 1/3", End::found, third, {{third}}},
           {"minimize x^2 + y^2; x + y = 2; 2*x + 2*y = 4", End::found, 2, {{1, 1}}},
           {"minimize (1/r)^12 - 2*(1/r)^6; r > 0", End::found, -1, {{1}}},
           {"minimize 1/r^12 - 2/r^6", End::found, -1, {{1}, {-1}}},
           {"maximize 10*a + 13*b + 7*c; 3*a + 4*b + 2*c <= 6; a^2 = a; b^2 = b; c^2 = c",
            End::found,
            20,
            {{0, 1, 1}}},
       }) {
    check_known(known);
  }
}

TEST_CASE("optimizers at corners, edges and singular points are found") {
  for (const KnownOptimum& known : std::vector<KnownOptimum>{
           {"minimize abs(x - 1/3) + max(y, -2*y) + 1", End::found, 1, {{ratio(1, 3), 0}}},
           {"minimize sqrt(1 - x^2) + x", End::found, -1, {{-1}}},
           {"minimize sqrt(abs(x - 0.7))", End::found, 0, {{ratio(7, 10)}}},
           {"minimize x^4 + y^6", End::found, 0, {{0, 0}}},
           {"minimize x; y^2 = x^3", End::found, 0, {{0, 0}}},
           {"minimize x; x^2 + y^2 <= 1; (x - 2)^2 + y^2 <= 1", End::found, 1, {{1, 0}}},
           {"minimize x; x^2 + y^2 = 1; x^2 - y^2 = 1", End::found, -1, {{-1, 0}}},
       }) {
    check_known(known);
  }
}

TEST_CASE("curves of optimizers and infima that are not attained are told") {
  for (const KnownOptimum& known : std::vector<KnownOptimum>{
           {"minimize (x^2 + y^2 - 25)^2", End::not_isolated, 0, {{3, 4}, {-5, 0}, {0, -5}}},
           {"minimize x + y; x + y >= 1", End::not_isolated, 1, {{1000, -999}}},
           {"minimize (x*y - 1)^2 + x^2", End::not_attained, 0},
           {"minimize exp(x)", End::not_attained, 0},
           {"minimize x; x > 1", End::not_attained, 1},
           {"minimize x; x^2 + y^2 < 1", End::not_attained, -1},
           {"minimize x^2; x != 0", End::not_attained, 0},
           {"minimize x + 0*log(x)", End::not_attained, 0},
       }) {
    check_known(known);
  }
}

TEST_CASE("an infimum is called a minimum only if it is proved to be attained") {
  Options with_gap;
  with_gap.gap = "0.1";
  for (const Options& options : {Options(), with_gap}) {
    for (const auto& known : std::vector<std::pair<std::string, bool>>{
             {"minimize atan2(y, x); x + 1 = 0; -1 <= y <= 1", false},
             {"minimize x*(x - 1)^2 + 1e-60*x; x > 0", false},
             {"minimize x^2*(x^2 - 1)^2*(x^2 - 2)^2 + 1e-60*x^2 + 1; x != 0", false},
             {"minimize x^4 + y^4 - 4*x*y", true},
             {"minimize sqrt(1 - x^2) + x/3", true},
             {"minimize abs(x^2 - 2) + 1; 0 <= x <= 2", true},
         }) {
      CAPTURE(known.first);
      const Optimum optimum = optimum_of(known.first, options);
      CHECK(optimum.is_attained == known.second);
      CHECK(to_text(optimum, options).starts_with(known.second ? "The global min" : "The infimum"));
    }
  }
  CHECK(optimum_of("minimize atan2(y, -1); -1 <= y <= 1").end == End::not_attained);
}

TEST_CASE("it is proved that no point is feasible, or that there is no bound") {
  for (const std::string text :
       {"minimize x; x^2 < 0", "minimize x + y; x^2 + y^2 <= 1; x*y >= 0.500001",
        "minimize log(-1 - x^2)", "minimize x; x > 1; x <= 1"}) {
    CAPTURE(text);
    const Optimum optimum = optimum_of(text);
    CHECK(optimum.end == End::infeasible);
    CHECK(optimum.completeness == Completeness::proved);
    CHECK((!optimum.objective && optimum.optimizers.empty()));
  }
  for (const std::string text :
       {"minimize x + y; x - y = 1", "minimize y; y = -x^2", "maximize x*y", "minimize log(x)",
        "maximize 1/(x - 1)^2; 0 <= x <= 3"}) {
    CAPTURE(text);
    const Optimum optimum = optimum_of(text);
    CHECK(optimum.end == End::unbounded);
    CHECK(optimum.completeness == Completeness::proved);
    CHECK(optimum.objective.value().lower == (optimum.is_maximum ? "inf" : "-inf"));
  }
}

TEST_CASE("a descent that turns far out is not taken for an endless one") {
  check_known({"minimize -x + x^2/2e40",
               End::found,
               Rational(-5 * power_of_ten(39)),
               {{Rational(power_of_ten(40))}}});
}

TEST_CASE("an irrational optimizer on the edge of a domain gives all digits of the value") {
  const Optimum optimum = optimum_of("minimize sqrt(3 - x^2 - y^2) + (x - y)^2 + 1; x >= 0");
  CHECK(optimum.end == End::found);
  CHECK(side_holds(optimum.objective.value(), 1));
  CHECK(has_digits(optimum.objective.value(), 10));
}

TEST_CASE("a signed power is smooth on each side of 0") {
  for (const int sign : {1, -1}) {
    const Optimum optimum = optimum_of("minimize " + std::to_string(-sign) + "*x*abs(x)^0.5 + x^2");
    REQUIRE(optimum.optimizers.size() == 1);
    CHECK(optimum.optimizers[0].is_isolated);
    CHECK(lists_point(optimum, {ratio(9 * sign, 16)}));
    CHECK(has_digits(optimum.optimizers[0].box[0], 10));
    CHECK(side_holds(optimum.objective.value(), ratio(-27, 256)));
  }
}

TEST_CASE("a pole without a proof leaves the bound open") {
  const Optimum optimum = optimum_of("minimize tan(x); 0 <= x <= 3");
  CHECK(optimum.completeness == Completeness::incomplete);
  CHECK(optimum.objective.value().lower == "-inf");
}

TEST_CASE("many digits part what ten would take for a tie") {
  Options options;
  options.digits = 100;
  const Optimum optimum = optimum_of("minimize (x^2 - 1)^2 + 1e-60*(x - 1)^2 + 1/3", options);
  REQUIRE(optimum.optimizers.size() == 1);
  CHECK(lists_point(optimum, {1}));
  CHECK(has_digits(optimum.optimizers[0].box[0], 99));
  CHECK(side_holds(optimum.objective.value(), ratio(1, 3)));
  CHECK(has_digits(optimum.objective.value(), 100));
}

TEST_CASE("hundreds of ties are all listed") {
  const Optimum optimum = optimum_of("minimize sin(x); 0 <= x <= 2000");
  CHECK(optimum.completeness == Completeness::proved);
  CHECK(std::ranges::count_if(optimum.optimizers, &Optimizer::is_isolated) == 318);
}

TEST_CASE("the active inequalities are named") {
  const Optimum optimum = optimum_of("minimize x + y; z = 1; x <= 5; x*y >= z; x >= 0; y >= 2");
  REQUIRE(optimum.optimizers.size() == 1);
  CHECK(optimum.optimizers[0].active == std::vector<std::size_t>{1, 3});
  const Optimum close = optimum_of("minimize (x - 1)^2 + y; x <= 1 + 1e-20; y >= 1/3");
  CHECK(close.optimizers.at(0).active == std::vector<std::size_t>{1});
}

TEST_CASE("the answer does not depend on the threads") {
  Options options;
  options.threads = 1;
  const Optimum alone = optimum_of(many_cells, options);
  options.threads = 3;
  CHECK(alone.boxes > 256);
  CHECK(to_json(optimum_of(many_cells, options)) == to_json(alone));
}

TEST_CASE("a search that is stopped gives true bounds, and goes on from its checkpoint") {
  const Optimum whole = optimum_of(many_cells);
  const Rational value = Decimal::parse(whole.objective.value().lower).to_rational();
  std::atomic<bool> cancel = false;
  int rounds = 0;
  Options options;
  options.checkpoint = std::filesystem::temp_directory_path() /
                       ("isoroot-optimum-" + std::to_string(std::random_device()()));
  options.cancel = &cancel;
  options.report_stages = true;
  options.progress = [&](const Progress& progress) {
    cancel = progress.stage.starts_with("gap ") && ++rounds == 50;
  };
  const Optimum stopped = optimum_of(many_cells, options);
  CHECK(stopped.end == End::stopped);
  CHECK(stopped.completeness == Completeness::incomplete);
  CHECK(Decimal::parse(stopped.objective.value().lower).to_rational() < value);
  CHECK(Decimal::parse(stopped.objective.value().upper).to_rational() >= value);

  cancel = false;
  const Optimum resumed = optimum_of(many_cells, options);
  CHECK(resumed.completeness == Completeness::proved);
  CHECK(resumed.boxes + stopped.boxes / 2 < whole.boxes);
  CHECK(resumed.objective.value().lower == whole.objective.value().lower);
  CHECK(resumed.optimizers.size() == whole.optimizers.size());
  CHECK(optimum_of(many_cells, options).boxes < 5);
  CHECK_THROWS_AS(static_cast<void>(optimum_of(many_cells + " + 1e-30", options)), InputError);
  std::filesystem::remove(options.checkpoint);
}

}  // namespace isoroot::minima_test

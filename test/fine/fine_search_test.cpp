// The search in Floats, on roots that are known in closed form.
#include "boxes/fine_search.hpp"

#include <doctest/doctest.h>

#include "base/random.hpp"
#include "expr/enclosure.hpp"
#include "support.hpp"
#include "trials.hpp"

namespace isoroot::testing {
namespace {

using ClusterLook = ClusterPoint::Look;
// Work is about in nanoseconds.
constexpr Work quick_fine_work = 30'000'000, ample_fine_work = 1'000'000'000;

FineOutcome searched_finely(const std::string& text, const std::vector<Ends>& box,
                            Work most = quick_fine_work, int digits = 18) {
  const System system = parse(text);
  const GraphSystem f(*SystemAccess::exact(system).model);
  Budget budget(most);
  FineOutcome outcome = search_finely(f, box, digits, budget);
  CHECK_FALSE(budget.exhausted());
  return outcome;
}

Interval<Float> constant_in_floats(const std::string& text) {
  const System system = parse("x = " + text);
  const Box<Float> zero = {Interval<Float>(Float())};
  expr::Enclosing enclosing(zero, 4000);
  return -expr::evaluate(SystemAccess::exact(system).model->graph, enclosing)[0].values.value();
}

Box<Float> point_in_floats(const std::vector<std::string>& texts) {
  Box<Float> point;
  for (const std::string& text : texts) point.push_back(constant_in_floats(text));
  return point;
}

void check_cleared(const std::string& text, const std::vector<Ends>& box, std::size_t roots,
                   const std::vector<std::vector<std::string>>& known = {},
                   Work most = quick_fine_work) {
  CAPTURE(text);
  const FineCover cover = searched_finely(text, box, most).cover;
  CHECK(cover.clusters().empty());
  CHECK(cover.roots().size() == roots);
  for (const std::vector<std::string>& texts : known) {
    const Box<Float> point = point_in_floats(texts);
    CHECK(std::ranges::count_if(cover.roots(), [&](const ProvedRoot& root) {
            return meet(point, root.inner());
          }) == 1);
  }
}

void check_singular(const std::string& text, const std::vector<Ends>& box,
                    const std::vector<std::string>& root, Work most = quick_fine_work,
                    int digits = 18) {
  CAPTURE(text);
  const FineOutcome outcome = searched_finely(text, box, most, digits);
  REQUIRE(outcome.guesses.size() == 1);
  CHECK(outcome.guesses[0].look == ClusterLook::singular);
  const Box<Float> point = point_in_floats(root);
  CHECK(meet(point, outcome.cover.clusters()[0]));
  for (std::size_t j = 0; j < box.size(); ++j) {
    CHECK(width_of(outcome.cover.clusters()[0][j]) < 1e-10);
    const Float error = magnitude_of(point[j] - outcome.guesses[0].point[j]);
    CHECK(error * Float(power_of_ten(digits + 2), 0) < 1.0);
  }
}

}  // namespace

TEST_CASE("the search in Floats parts close roots, and clears a near miss") {
  for (const std::string gap : {"1e-27", "1e-100"}) {
    for (const auto& [place, side] : {std::pair("0", Ends{-1e-6, 1e-6}),
                                      {"1/3", {0.333333, 0.333334}},
                                      {"log(2)", {0.693147, 0.693148}}}) {
      std::string text = "u := x - ";
      text.append(place).append("; exp(u) = 1 + u");
      check_cleared(std::string(text).append(" + ").append(gap), {side}, 2);
      check_cleared(text.append(" - ").append(gap), {side}, 0);
    }
  }
  check_cleared("sin(x) - x + 1e-24*x", {{-1e-4, 1e-4}}, 3, {{"0"}});
  check_cleared("sin(x - 1/3) - (x - 1/3)*(1 - 1e-24)", {{0.3, 0.4}}, 3, {{"1/3"}});
  check_cleared("abs(exp(x) - 2) = 1e-40", {{0.69, 0.7}}, 2, {{"log(2 + 1e-40)"}}, ample_fine_work);
}

TEST_CASE("the search in Floats parts close roots in several unknowns") {
  const std::vector<Ends> square(2, {-1e-6, 1e-6}), cube(3, {-1e-6, 1e-6});
  const Work most = 4 * quick_fine_work;
  check_cleared("y = exp(x) - 1; y = x + 1e-100", square, 2, {}, most);
  check_cleared("y = exp(x) - 1; y = x - 1e-100", square, 0, {}, most);
  check_cleared("y = sin(x); y = x - 1e-24*x", square, 3, {{"0", "0"}}, most);
  check_cleared("y = exp(x) - 1; z = sin(y); z = x + 1e-27", cube, 2, {}, most);
  check_cleared("y = sin(x); z = tan(y); z = x + 1e-24*x", cube, 3, {{"0", "0", "0"}}, most);
  check_cleared("exp(x) = 1 + x + 1e-60; cos(y) = 1 - 1e-50", square, 4, {}, most);
  check_cleared("cos(y) - cos(x) = 1e-27; sin(x)*y = 1e-27", square, 2, {}, ample_fine_work);
  check_cleared("exp(x) = 1 + x + 1e-40; sin(x) = 1e-30*cos(x)", {square[0]}, 0);
}

TEST_CASE("the search in Floats is not troubled by underflow or cancellation") {
  check_cleared("exp(-x^2) - exp(-(x - 1)^2 - 3)", {{30, 60}}, 0);
  check_cleared("x*exp(-1000) = exp(-1001)", {{-10, 10}}, 1, {{"exp(-1)"}});
  check_cleared("log(x) = -1000", {{0, 1e-280}}, 1, {{"exp(-1000)"}});
  check_cleared("1/x + 3*log(x)^2 = 5", {{0, 1e-280}}, 0);
  check_cleared("-2/x = 1e400", {{-1e-280, 0}}, 1, {{"-2e-400"}});
  check_cleared("sqrt(x) = 1e-200", {{-1e-280, 1e-280}}, 1, {{"1e-400"}});
  check_cleared("exp(x) = 1 + 1e-400", {{0, 1e-280}}, 1, {{"log(1 + 1e-400)"}});
  check_cleared("(exp(x) + 1e30) - 1e30 - 2", {{-100, 100}}, 1, {{"log(2)"}});
  check_cleared("(sin(x) + 1e300) - 1e300", {{1, 20}}, 6, {{"pi"}, {"6*pi"}});
  check_cleared("exp(x) = 1", {{0, 0}}, 1, {{"0"}});
  check_cleared("exp(x) = 1 + x + 1e-40; x > 1", {{-1e-6, 1e-6}}, 0);
}

TEST_CASE("a multiple root is left as one tiny cluster, with its digits") {
  check_singular("exp(x) = 1 + x", {{-1, 1}}, {"0"});
  check_singular("cos(x) + x = pi/2", {{1, 2}}, {"pi/2"});
  check_singular("(exp(x) - 2)^2", {{0, 1}}, {"log(2)"});
  check_singular("(exp(x) - 2)^3", {{0, 1}}, {"log(2)"});
  check_singular("exp(2*x) - 4*exp(x) + 4", {{0, 1}}, {"log(2)"}, ample_fine_work, 300);
  check_singular("(cos(x) + x - pi/2)^2", {{1.5, 1.6}}, {"pi/2"}, ample_fine_work);
  const std::vector<Ends> box = {{0.693, 0.694}, {1.999, 2.001}};
  check_singular("y = exp(x); y = 2 + 2*(x - log(2))", box, {"log(2)", "2"}, ample_fine_work);
  check_singular("(exp(x) - 2)^2; (y - 2)^3", box, {"log(2)", "2"}, ample_fine_work);
  check_singular("(exp(x) - 2)^2 = (y - 2)^2; (exp(x) - 2)*(y - 2)", box, {"log(2)", "2"},
                 ample_fine_work);
  check_singular("(exp(x) - 2)^2 + (y - 2)^2", box, {"log(2)", "2"}, ample_fine_work);
}

TEST_CASE("a curve of roots, a pole and an edge end the search in Floats soon") {
  const auto look_of = [](const std::string& text, const std::vector<Ends>& box) {
    CAPTURE(text);
    const FineOutcome outcome = searched_finely(text, box, ample_fine_work / 4);
    REQUIRE(outcome.guesses.size() == 1);
    return outcome.guesses[0].look;
  };
  const std::vector<Ends> square = {{0.5, 0.6}, {1.6, 1.9}};
  CHECK(look_of("exp(x)*exp(-x) = 1", {{1, 2}}) == ClusterLook::curve);
  CHECK(look_of("y = exp(x); log(y) = x", square) == ClusterLook::curve);
  CHECK(look_of("y = exp(x)", square) == ClusterLook::curve);
  CHECK(look_of("(y - exp(x))^2; (log(y) - x)^2", square) == ClusterLook::curve);
  CHECK(look_of("exp(x + y) = exp(x)*exp(y); log(x*y) = log(x) + log(y)", square) ==
        ClusterLook::curve);
  CHECK(look_of("tan(x) = x", {{1.57, 1.58}}) == ClusterLook::neither);
  CHECK(look_of("x*log(x) + x^2 = 0", {{0, 1e-10}}) == ClusterLook::neither);
}

TEST_CASE("a search in Floats that runs out of work loses no root") {
  const System system = parse("(exp(x) - 2)^2 = 1e-60");
  const GraphSystem f(*SystemAccess::exact(system).model);
  const Box<Float> root = point_in_floats({"log(2 + 1e-30)"});
  for (Work most = 0; most < 4'000'000; most += 10'000 + most / 2) {
    Budget budget(most);
    const FineCover cover = search_finely(f, {{0, 1}}, 18, budget).cover;
    const auto holds_it = [&](const Box<Float>& x) { return is_subset(root, x); };
    CHECK((std::ranges::any_of(cover.clusters(), holds_it) ||
           std::ranges::any_of(cover.roots(), holds_it, &ProvedRoot::outer)));
  }
}

TEST_CASE("the search in Floats finds each planted close root") {
  const std::vector<std::string> rising = {"exp(", "atan(", "sinh(", "erf(", "log(", "sqrt("};
  for (const std::uint64_t seed : planted_seeds(trials(12))) {
    CAPTURE(seed);
    Random random(seed, 0);
    const std::string& g = rising[random.below(rising.size())];
    const std::string unknown = seed % 2 == 0 ? "x" : "log(y)";
    std::string place = std::to_string(401 + random.below(190)) + "/997";
    std::string text = seed % 2 == 0 ? "" : "x + y = exp(x) + x; ";
    std::vector<std::vector<std::string>> roots;
    text += "(cos(x) + 2)";
    for (std::uint64_t k = 1 + random.below(4); k > 0; --k) {
      place.append(" + 1e-").append(std::to_string(5 + random.below(60)));
      text.append("*(").append(g).append(k % 2 == 0 ? "x" : unknown).append(") - ");
      text.append(g).append(place).append("))");
      roots.push_back({place});
      if (seed % 2 == 1) roots.back().push_back(std::string("exp(").append(place).append(")"));
    }
    std::vector<Ends> box = {{0.4, 0.6}, {1.4, 1.9}};
    box.resize(roots[0].size());
    check_cleared(text, box, roots.size(), roots, ample_fine_work);
  }
}

}  // namespace isoroot::testing

// What a plot shows, and where.
#include <doctest/doctest.h>

#include <cmath>
#include <string>
#include <vector>

#include "isoroot/isoroot.hpp"
#include "poly/system_access.hpp"
#include "results.hpp"
#include "write/scene.hpp"
#include "write/sweep.hpp"
#include "write/write.hpp"

namespace isoroot::write {
namespace {

Scene scene_of(const std::string& text, const std::vector<std::vector<Side>>& boxes,
               const std::vector<std::string>& axes = {}, const Options& options = {}) {
  const System system = parse(text);
  return compose(SystemAccess::exact(system), options, result_with(system.variables(), boxes),
                 axes);
}

// Every root is well inside the frame, and every curve passes within a few pixels of it.
void check_curves_meet_at_roots(const Scene& scene) {
  REQUIRE(!scene.roots.empty());
  REQUIRE(!scene.curves.empty());
  for (const Spot& root : scene.roots) {
    CHECK(std::abs(root.x - 0.5) < 0.45);
    CHECK(std::abs(root.y - 0.5) < 0.45);
    for (const std::vector<Polyline>& curve : scene.curves) {
      double nearest = 1;
      for (const Polyline& line : curve) {
        for (const Spot& spot : line) {
          nearest = std::fmin(nearest, std::hypot(spot.x - root.x, spot.y - root.y));
        }
      }
      CHECK(nearest < 0.005);
    }
  }
}

void check_ends(const Window& window, double lower, double upper) {
  CHECK(window.at(0, 64).to_double() == doctest::Approx(lower));
  CHECK(window.at(1, 64).to_double() == doctest::Approx(upper));
}

std::vector<Side> box_at(const std::vector<std::string>& point) {
  std::vector<Side> box;
  box.reserve(point.size());
  for (const std::string& x : point) box.push_back({x, x});
  return box;
}

std::string tick_labels(const Window& window) {
  std::string labels;
  for (const Tick& tick : ruler_for(window).ticks) labels += tick.label + ' ';
  return labels;
}

TEST_CASE("both curves pass through the roots, on either choice of axes") {
  const std::vector<std::vector<Side>> boxes = {{{"-3.001", "-2.999"}, {"-4.001", "-3.999"}},
                                                {{"3.999", "4.001"}, {"2.999", "3.001"}}};
  const Scene scene = scene_of("x^2 + y^2 = 25; y = x - 1", boxes);
  check_curves_meet_at_roots(scene);
  for (const Polyline& line : scene.curves[0]) {
    const double x = scene.x.at(line[0].x, 64).to_double();
    const double y = scene.y.at(line[0].y, 64).to_double();
    REQUIRE(std::abs(std::hypot(x, y) - 5) < 0.001);
  }
  const Scene swapped = scene_of("x^2 + y^2 = 25; y = x - 1", boxes, {"y", "x"});
  CHECK(swapped.x_name == "y");
  check_curves_meet_at_roots(swapped);
}

TEST_CASE("plots work beyond the range and the precision of double") {
  const Scene huge =
      scene_of("x = 2e400; x*y = 6e-100",
               {{{"1.999e400", "2.001e400"}, {"2.999e-500", "3.001e-500"}}}, {"x", "y"});
  check_curves_meet_at_roots(huge);
  CHECK(tick_labels(huge.x) == "-1e400 0 1e400 2e400 3e400 4e400 5e400 ");

  const std::string one = "1." + std::string(39, '0');
  const Scene cluster = scene_of("(x - 1 - 1e-40)*(x - 1 - 3e-40)",
                                 {{{one + "0999", one + "1001"}}, {{one + "2999", one + "3001"}}});
  check_curves_meet_at_roots(cluster);
  CHECK(cluster.roots[1].x - cluster.roots[0].x > 0.5);
  CHECK(ruler_for(cluster.x).offset == "1");
  CHECK(tick_labels(cluster.x) == "1e-40 1.5e-40 2e-40 2.5e-40 3e-40 ");
}

TEST_CASE("a graph has gaps at poles and outside its domain") {
  const Scene poles = scene_of("1/(x - 1) + 1/(x + 1) = 4/3", {{{"-0.5", "-0.5"}}, {{"2", "2"}}});
  check_curves_meet_at_roots(poles);
  CHECK(poles.curves[0].size() == 2);  // The pole at -1 is outside the window.
  CHECK(poles.y.half < Float(20.0));

  const Scene root = scene_of("sqrt(x) = sqrt(2)", {{{"2", "2"}}});
  check_curves_meet_at_roots(root);
  REQUIRE(root.curves[0].size() == 1);
  CHECK(std::abs(root.curves[0][0][0].x - root.x.share(Float())) < 0.001);
  CHECK(scene_of("x/abs(x) = 2", {}).curves[0].size() == 2);
  CHECK(scene_of("tan(x) = 0", {}).curves[0].size() == 3);
}

TEST_CASE("a change of sign at a pole is no curve") {
  const Scene scene = scene_of("y = 1/x; sqrt(x^2 + 3) = 2*abs(y)",
                               {{{"-1", "-1"}, {"-1", "-1"}}, {{"1", "1"}, {"1", "1"}}});
  check_curves_meet_at_roots(scene);
  double worst = 0;
  for (const Polyline& line : scene.curves[0]) {
    const Float product = scene.x.at(line[0].x, 64) * scene.y.at(line[0].y, 64);
    worst = std::fmax(worst, std::abs(product.to_double() - 1));
  }
  CHECK(worst < 0.01);
}

TEST_CASE("every function is drawn through its roots") {
  for (const std::string call :
       {"exp(x)", "log(x)", "asin(x)", "acos(x)", "atan(x)", "sinh(x)", "cosh(x)", "tanh(x)",
        "asinh(x)", "acosh(1 + x)", "atanh(x)", "erf(x)", "erfc(x)", "besselj(1, x)",
        "bessely(2, 1 + x)", "x^x", "max(x, 2x)", "min(x, 2x)", "atan2(x, 1 - x)"}) {
    CAPTURE(call);
    const std::string text = "f(x) := " + call + "; f(t) + t = f(0.6) + 0.6; 0.3 < t < 0.9";
    check_curves_meet_at_roots(scene_of(text, {box_at({"0.6"})}));
  }
  const Scene tangent = scene_of("exp(x) = 1 + x + 2e-28", {box_at({"-2e-14"}), box_at({"2e-14"})});
  check_curves_meet_at_roots(tangent);
  CHECK(tangent.y.half < Float(1e-27));
  CHECK(scene_of("(29 - v)/470 = 1e-14*exp(v/0.026)", {box_at({"0.765"})}).y.half < Float(1.0));
}

TEST_CASE("the graph of a transcendental equation has its gaps, its range and its fixed unknowns") {
  CHECK(scene_of("tan(x) = x; 0 < x < 3pi", {}).curves[0].size() == 4);
  CHECK(scene_of("atan2(x, -1) = x", {}).curves[0].size() == 2);
  CHECK(scene_of("atan2(-1, x) = x", {}).curves[0].size() == 1);
  CHECK(scene_of("log(x^2 - 1) = x", {}).curves[0].size() == 2);
  CHECK(scene_of("exp(exp(exp(exp(exp(x))))) = x; -9 < x < 9", {}).curves[0].size() == 1);

  const Scene scene =
      scene_of("a = 0; k = 2exp(a); x*exp(x) = k*exp(k); a < x < 2k", {box_at({"0", "2", "2"})});
  CHECK(scene.fixed == std::vector<std::string>{"a", "k"});
  CHECK(scene.equations == std::vector<std::size_t>{3});
  check_ends(scene.x, 0, 4);
  check_curves_meet_at_roots(scene);
  check_curves_meet_at_roots(
      scene_of("y = exp(x); x^y = y - exp(1) + 1", {box_at({"1", "2.71828"})}));
}

TEST_CASE("calls are sampled beyond the range and the precision of double") {
  check_curves_meet_at_roots(scene_of("sqrt(x) = 2e400", {{{"3.999e800", "4.001e800"}}}));
  const std::string one = "1." + std::string(29, '0');
  check_curves_meet_at_roots(scene_of("(sqrt(x) - 1 - 1e-30)*(sqrt(x) - 1 - 3e-30)",
                                      {{{one + "2", one + "2"}}, {{one + "6", one + "6"}}}));
}

TEST_CASE("without roots, the window follows the coefficients") {
  const Scene scene = scene_of("x^2 + y^2 = 1e60; x + y = 3e30", {});
  CHECK(!scene.curves[0].empty());
  CHECK(!scene.curves[1].empty());
}

TEST_CASE("more than two unknowns are shown over the chosen two") {
  const Side one{"0.99", "1.01"};
  const Side two{"1.99", "2.01"};
  const Scene scene =
      scene_of("x + z = 3; y^3 = 1; x*z = 2", {{one, one, two}, {two, one, one}}, {"z", "x"});
  CHECK(scene.curves.empty());
  CHECK(scene.roots[0].x > scene.roots[1].x);
  CHECK(scene.roots[0].y < scene.roots[1].y);
}

TEST_CASE("unknowns that equations fix are put in, unless they are named as axes") {
  const std::string circuit = "k = 2E; E = 1.2; R = 1.5; v^2 + i^2 = k*5/1.2 - 5; i*R = 3v";
  const std::vector<std::vector<Side>> boxes = {box_at({"1.2", "1.5", "-2", "2.4", "-1"}),
                                                box_at({"1.2", "1.5", "2", "2.4", "1"})};
  const Scene scene = scene_of(circuit, boxes);
  CHECK(scene.x_name + scene.y_name == "iv");
  CHECK(scene.equations == std::vector<std::size_t>{4, 5});
  CHECK(scene.fixed == std::vector<std::string>{"E", "k", "R"});
  check_curves_meet_at_roots(scene);

  const Scene named = scene_of(circuit, boxes, {"E", "v"});
  CHECK(named.x_name == "E");
  CHECK(named.hidden == 2);

  const Scene graph = scene_of("a = pi/6; b*sin(pi/6) = sqrt(4a/pi*6); x^2 = b/sqrt(b) + 7",
                               {box_at({"0.5236", "4", "-3"}), box_at({"0.5236", "4", "3"})});
  CHECK(graph.x_name == "x");
  check_curves_meet_at_roots(graph);

  CHECK(scene_of("I*R = E; E = 1.2; R = 1.5", {}).x_name == "I");
  CHECK(scene_of("a = 0; a*x = 0; x^2 + y^2 = 1", {}).y_name == "y");
  CHECK(!scene_of("r = 1e9; x^2 + y^2 = r^2; x + y = 3r", {}).curves.at(0).empty());
  CHECK(scene_of("a = 1e9000; x = a^900 + x^2", {}).x_name == "a");  // Too long to put in.
}

TEST_CASE("a plot shows the region") {
  const double pi = std::acos(-1.0);
  check_ends(scene_of("sin(x) = 0.5; 0 < x < 20", {}).x, 0, 20);
  CHECK(tick_labels(scene_of("x^2 = 2; 0.1 < x < 0.7", {}).x) == "0.1 0.2 0.3 0.4 0.5 0.6 0.7 ");
  check_ends(scene_of("sin(x) = 0.5; -pi/2 <= 2x; x < 3pi; x < 100", {}).x, -pi / 4, 3 * pi);
  check_ends(scene_of("L = 4; x^2 = 2; -L < x < 2L; x != 1", {}).x, -4, 8);
  check_ends(scene_of("x*y = 1; y*z = 2; x*z = 3; 1 < z < y < x < 7", {}).x, 1, 7);
  check_ends(scene_of("x^2 = y; x*y = 1; x > 0; y > 1; 2x + y < 9", {}).x, 0, 4);
  check_ends(scene_of("x^2 = 4; x > 0", {box_at({"2"})}).x, 0, 5);
  check_ends(scene_of("x^2 = 4; x < -100", {}).x, -200, -100);
  // A far limit, and limits that leave nothing, do not move the window.
  check_ends(scene_of("x = 2; x < 1e9", {box_at({"2"})}).x, -1, 5);
  check_ends(scene_of("x = 2; 2 <= x <= 2", {box_at({"2"})}).x, -1, 5);

  Options options;
  options.positive = true;
  options.region = {{"y", "-1", "2*pi"}};
  const Scene scene =
      scene_of("x^2 + y^2 = 25; y = x - 1", {box_at({"4", "3"})}, {"y", "x"}, options);
  check_ends(scene.x, 0, 2 * pi);
  check_ends(scene.y, 0, 10);
  check_curves_meet_at_roots(scene);
  CHECK(scene_of("1/(x - 0.1) = 2; x > 0.1", {box_at({"0.6"})}).y.half < Float(20.0));
}

TEST_CASE("the plot of an angle with one limit shows the turn that was searched") {
  const double pi = std::acos(-1.0);
  const auto window_of = [](const std::string& text, const Options& options = {}) {
    const System system = parse(text);
    return compose(SystemAccess::exact(system), options, solve(system, options), {}).x;
  };
  check_ends(window_of("sin(x) = 0.5; x > 1"), 1, pi);
  check_ends(window_of("sin(x) = 0.5; x > -10"), -pi, pi);
  check_ends(window_of("sin(x) = 0.5; x > pi"), pi, 3 * pi);
  check_ends(window_of("sin(x*pi/180) = 0.5; x < -200"), -560, -200);
  Options options;
  options.region = {{"x", "-10", ""}};
  check_ends(window_of("sin(x) = 0.5", options), -10, pi);
}

TEST_CASE("a sweep's plot is of the first free unknown, in its region") {
  const System system = parse("E = 4; k = 2a; x^2 = k; -a < x; -1 < x < E", Format::plain, {"a"});
  SweepPlot plot({{"a", 0, 1, 2}}, system, {}, {});
  CHECK(plot.unknown() == 2);
  plot.add({"0.5"}, {1, Completeness::proved, {}, {1.0}});
  const std::string svg = plot.svg();
  CHECK(svg.find(R"(y="608.0" text-anchor="end">-1<)") != std::string::npos);
  CHECK(svg.find(R"(y="48.0" text-anchor="end">4<)") != std::string::npos);
  CHECK(SweepPlot({{"a", 0, 1, 2}}, system, {}, {"a", "E"}).unknown() == 0);
}

TEST_CASE("axes must be two different unknowns") {
  CHECK_THROWS_WITH_AS(scene_of("x = 1; y = 2", {}, {"x", "t"}),
                       "the axis 't' is not an unknown of the system; "
                       "name two unknowns, such as x and y",
                       InputError);
  CHECK_THROWS_AS(scene_of("x = 1; y = 2", {}, {"x", "x"}), InputError);
  CHECK_THROWS_AS(scene_of("x = 1; y = 2", {}, {"x"}), InputError);
  CHECK_THROWS_AS(check_plot_axes(parse("x = 1"), {"x", "y"}), InputError);
  CHECK_NOTHROW(check_plot_axes(parse("x = 1; y = 2"), {"y", "x"}));
}

TEST_CASE("SVG escapes names, and counts the roots that share a mark") {
  PolynomialSystem exact = SystemAccess::exact(parse("x^3 = 1; y^3 = 1; z^2 = 1"));
  exact.variables = {"</text><script>", "a&b\x01", "z"};
  const Side one{"0.99", "1.01"};
  const Result result =
      result_with(exact.variables, {{one, one, {"-1.01", "-0.99"}}, {one, one, one}});
  const std::string svg = to_svg(SystemAccess::make(exact), {}, result, {});
  CHECK(svg.starts_with("<svg xmlns=\"http://www.w3.org/2000/svg\""));
  CHECK(svg.ends_with("</svg>\n"));
  CHECK(svg.find("<script>") == std::string::npos);
  for (const char* part :
       {">&lt;/text&gt;&lt;script&gt;</text>", ">a&amp;b\uFFFD</text>", ">×2</text>",
        "<title>2 proved real roots (2 of 3 unknowns shown)</title>"}) {
    CAPTURE(part);
    CHECK(svg.find(part) != std::string::npos);
  }
}

}  // namespace
}  // namespace isoroot::write

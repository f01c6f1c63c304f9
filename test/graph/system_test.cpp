// The values and the slopes of a tape, against the graph that it was made from.
#include <doctest/doctest.h>

#include "graph/models.hpp"
#include "proof/box/krawczyk.hpp"
#include "proof/graph/graph_system.hpp"
#include "trials.hpp"

namespace isoroot::testing {
namespace {

Box<Float> in_floats(const Box<double>& x) {
  Box<Float> box;
  for (const Interval<double>& side : x) box.emplace_back(Float(side.lower()), Float(side.upper()));
  return box;
}

Box<double> box_between(const std::vector<double>& a, const std::vector<double>& b) {
  Box<double> box;
  for (std::size_t j = 0; j < a.size(); ++j)
    box.emplace_back(std::min(a[j], b[j]), std::max(a[j], b[j]));
  return box;
}

TEST_CASE("a graph's system has its values, and slopes that hold its differences") {
  for (const std::string& e : every_kind_of_step()) {
    CAPTURE(e);
    const expr::Model model = model_of("variables x, y; " + e + "; x + exp(y)");
    const GraphSystem system(model);
    Random random(hash_bytes(e));
    int with_slopes = 0;
    for (std::uint64_t k = 0; k < trials(200) || with_slopes == 0; ++k) {
      REQUIRE(k < 1000);
      const std::vector a{random_coordinate(random), random_coordinate(random)};
      const int order = -static_cast<int>(random.below(k % 2 == 0 ? 3 : 30));
      const std::vector b{a[0] + std::ldexp(random_coordinate(random), order),
                          a[1] + std::ldexp(random_coordinate(random), order)};
      const Box<Float> at_a = outputs_at(model, a), at_b = outputs_at(model, b);
      if (at_a.empty() || at_b.empty()) continue;
      INFO("from ", a[0], ", ", a[1], " to ", b[0], ", ", b[1]);
      const Box<double> point = box_between(a, a), box = box_between(a, b);
      for (const Box<Float>& values :
           {in_floats(system.enclose_values(point)), system.enclose_values(in_floats(point))})
        REQUIRE((values.empty() || meet(values, at_a)));
      for (const Box<Float>& slopes :
           {in_floats(system.enclose_jacobian(box)), system.enclose_jacobian(in_floats(box))}) {
        if (slopes.empty()) continue;
        ++with_slopes;
        const auto step = [&](std::size_t j) { return Interval<Float>(Float(b[j])) - Float(a[j]); };
        REQUIRE(meet({slopes[0] * step(0) + slopes[1] * step(1)}, {at_b[0] - at_a[0]}));
      }
    }
  }
}

TEST_CASE("it has no slopes across a pole, a jump or the edge of a domain") {
  const Box<double> box{{-0.5, 0.25}, {-2.0, -1.0}};
  for (const std::string e :
       {"1/x", "tan(x + 1.5)", "log(x)", "log(y)", "sqrt(x)", "cbrt(x)", "x^y", "atan2(x, y)",
        "asin(x - 0.6)", "acosh(1 + x)", "atanh(y)", "bessely(1, x)", "atan(1/x)"}) {
    CAPTURE(e);
    const expr::Model model = model_of("variables x, y; " + e + "; x + exp(y)");
    const GraphSystem system(model);
    CHECK(system.enclose_jacobian(box).empty());
    CHECK(system.enclose_jacobian(in_floats(box)).empty());
  }
  for (const std::string e : {"abs(x)", "max(x, 0)", "x*abs(x)^0.852"}) {
    const expr::Model model = model_of("variables x, y; " + e + "; x + exp(y)");
    CHECK(GraphSystem(model).enclose_jacobian(box).size() == 4);
  }
}

}  // namespace
}  // namespace isoroot::testing

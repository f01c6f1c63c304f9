// Points that are made roots of each kind of step, which no contraction may lose.
#include <doctest/doctest.h>

#include <cmath>
#include <limits>

#include "boxes/graph_guide.hpp"
#include "graph/models.hpp"
#include "lanes/kernels.hpp"
#include "proof/graph/graph_contractor.hpp"
#include "proof/graph/graph_space.hpp"
#include "trials.hpp"

namespace isoroot::testing {
namespace {

// From a point to the whole line, with the point anywhere in it, its ends included.
Ends random_side_around(double x, int order, Random& random) {
  const auto reach = [&] {
    const std::uint64_t kind = random.below(16);
    if (kind < 2) return kind == 0 && order > 0 ? std::numeric_limits<double>::infinity() : 0.0;
    return std::ldexp(random.uniform(), order);
  };
  const double below = reach();
  return {x - below, x + reach()};
}

// The model's equations are e(x, y) + u = 0 and so on, so a box holds a root if its sides of u hold
// the other terms' values at a point.
struct Rooted {
  BoxTrial trial;
  std::vector<double> point;
  Box<Float> values;
};

void contract_all(const GraphSpace& space, const Contractor& contractor, std::vector<Rooted>& cases,
                  std::size_t batch) {
  std::size_t next = 0;
  space.contract(contractor, [&](std::vector<BoxTrial>& trials) {
    for (std::size_t k = 0; k < trials.size(); ++k)
      cases[next - trials.size() + k].trial = trials[k];
    trials.clear();
    for (; next < cases.size() && trials.size() < batch; ++next)
      trials.push_back({cases[next].trial.box});
  });
}

std::vector<Rooted> rooted_boxes(const expr::Model& model, std::size_t free, Random& random) {
  std::vector<Rooted> cases;
  for (std::uint64_t k = 0; k < trials(160); ++k) {
    Rooted rooted{{}, std::vector<double>(model.variables.size()), {}};
    const int order = random.below(3) == 0 ? -static_cast<int>(random.below(50))
                                           : 4 - static_cast<int>(random.below(8));
    for (std::size_t j = 0; j < free; ++j)
      rooted.trial.box.sides.push_back(
          random_side_around(rooted.point[j] = random_coordinate(random), order, random));
    for (const Interval<Float>& value : outputs_at(model, rooted.point)) {
      const Interval<double> side = to_doubles(rooted.values.emplace_back(-value));
      rooted.trial.box.sides.push_back({side.lower(), side.upper()});
    }
    if (!rooted.values.empty()) cases.push_back(std::move(rooted));
  }
  return cases;
}

// Returns the share of the boxes that shrank.
double check_keeps_roots(const std::string& text, std::size_t free,
                         const std::vector<Kernels>& sets = available_kernels()) {
  CAPTURE(text);
  const expr::Model model = model_of(text);
  const GraphSystem system(model);
  const GraphSpace space(system);
  Random random(hash_bytes(text));
  const std::vector<Rooted> given = rooted_boxes(model, free, random);
  double shrunk = 0;
  for (const Kernels& kernels : sets) {
    std::vector<Rooted> cases = given;
    // Alone, a box shares its slices among the lanes.
    for (const std::size_t batch : {1U, 7U, 2U}) {
      contract_all(space, kernels.contractor, cases, batch);
      for (std::size_t k = 0; k < cases.size(); ++k) {
        INFO(kernels.name, ", case ", k);
        const auto& [trial, point, values] = cases[k];
        REQUIRE_FALSE(trial.empty);
        for (std::size_t j = 0; j < point.size(); ++j) {
          const Interval<Float> root =
              j < free ? Interval<Float>(Float(point[j])) : values[j - free];
          REQUIRE((trial.box.sides[j].lower <= root.upper() &&
                   root.lower() <= trial.box.sides[j].upper));
        }
      }
    }
    for (std::size_t k = 0; k < cases.size(); ++k)
      shrunk += cases[k].trial.box != given[k].trial.box ? 1 : 0;
  }
  return shrunk / static_cast<double>(given.size() * sets.size());
}

TEST_CASE("no contraction on a graph loses a root, with any step and in any instruction set") {
  for (const std::string& e : every_kind_of_step()) {
    // Alone, a step is undone by propagation. Beside its own argument, it needs the relaxation.
    CHECK(check_keeps_roots("variables x, y, u, v; " + e + " + u; y - x/3 + v", 2) > 0.5);
    CHECK(check_keeps_roots(
              "variables x, y, u, v; " + e + " - 0.7*x + 0.2*y + u; sin(y) - y/3 + x/9 + v", 2) >
          0.5);
  }
}

// It has no combinations for its second lane.
struct LopsidedPreconditioner : Preconditioner<2> {
  using Preconditioner::Preconditioner;

  void choose(const LinearForms<2>& form) {
    Preconditioner::choose(form);
    lopsided.assign(Preconditioner::y(), Preconditioner::y() + 2 * stride());
    for (Pack<2>& factor : lopsided) set_lane(factor, 1, {0, 0});
  }
  [[nodiscard]] const Pack<2>* y() const { return lopsided.data(); }
  std::vector<Pack<2>> lopsided;
};

// It shaves every side after every relaxation.
struct EagerGuide {
  explicit EagerGuide(const GraphProgram& /*f*/) {}
  void start(const Propagation<2>& /*box*/, Work /*work*/) { next = 0; }
  static const Pack<2>* combination_of(const BernsteinForms<2>& /*forms*/) { return nullptr; }
  static bool ends_with_bernstein(const Propagation<2>& /*box*/) { return false; }
  static bool meets_pole(const Propagation<2>& /*box*/) { return true; }
  static bool is_done(const Propagation<2>& /*box*/) { return false; }
  static void weigh(const auto&... /*all*/) {}
  static void choose(const auto&... /*all*/) {}
  static bool begins_shaving(const Propagation<2>& /*box*/, bool is_relaxed, Work /*work*/) {
    return is_relaxed;
  }
  std::size_t side_to_shave(const Propagation<2>& /*box*/, Work /*work*/) { return next++; }
  static bool is_far(int /*lane*/) { return false; }
  static Advice advice(int /*lane*/, const SearchBox& /*box*/) { return {}; }
  std::size_t next = 0;
};

TEST_CASE("nor does shaving, after a preconditioner that treats the copies of a box differently") {
  Kernels kernels = available_kernels().back();
  kernels.contractor = kernels.contractor.with_graph<2, LopsidedPreconditioner, EagerGuide>();
  CHECK(check_keeps_roots("variables x, y, u, v; x + 0.9*y + sin(x)/9 + u; x + 1.1*y + v", 2,
                          {kernels}) > 0.5);
}

// Four equations and a condition that hold at a point, with each way to write an angle.
std::string products_through(const std::vector<double>& point) {
  const auto sides = [](const std::string& a, const std::string& b, const std::string& c,
                        const std::string& x) -> std::vector<std::string> {
    const std::string u = "(" + a + " + 0.3)", v = "(" + b + " - " + c + " + 1)*pi/4";
    const std::string w = c + "*pi/4";
    return {"(1 + cos" + u + ")*(sin(" + v + ") - 0.5)*(" + x + " - 0.2)",
            "sin(-" + a + ")*cos(" + v + ") + " + x + "*sin(" + w + ")*cos(1.1)",
            "cos" + u + "*cos(" + w + ")*" + x + " - sin(" + b + "*pi/4)",
            "(sin" + u + " + " + x + ")*(cos(" + b + "*pi/4) - sin(" + w + "))",
            "cos(" + a + ")*sin(" + w + ")"};
  };
  const auto at = [&](std::size_t j) { return "(" + std::to_string(point[j]) + ")"; };
  const auto left = sides("a", "b", "c", "x"), right = sides(at(0), at(1), at(2), at(3));
  std::string text = "variables a, b, c, x";
  for (std::size_t k = 0; k < left.size(); ++k)
    text += "; " + left[k] + (k < 4 ? " = " : " >= ") + right[k];
  return text;
}

TEST_CASE("nor do Bernstein forms, which narrow most boxes") {
  Random random(7);
  for (int system = 0; system < 3; ++system) {
    std::vector<double> point(4);
    for (double& x : point) x = static_cast<double>(random.below(129)) / 16 - 4;
    const expr::Model model = model_of(products_through(point));
    const GraphSystem equations(model);
    const BernsteinPlan plan = bernstein_plan(equations.tape()).value();
    REQUIRE(plan.rows.size() == 5);
    BernsteinForms<1> forms(plan);
    Separator<1> separator;
    Propagation<1> box(equations.tape());
    std::uint64_t narrowed = 0;
    for (std::uint64_t k = 0; k < trials(400); ++k) {
      const int order = k % 4 == 0 ? -static_cast<int>(random.below(54)) : 1 - int(k % 4);
      std::vector<LaneInterval<1>> sides;
      for (const double x : point) {
        const Ends side = random_side_around(x, order, random);
        sides.push_back({side.lower, side.upper});
      }
      box.start(sides.data());
      if (!forms.start(box)) continue;
      forms.expand();
      const double before = bits_of_volume(box).v;
      forms.narrow(box, separator.choose(forms));
      narrowed += bits_of_volume(box).v < before ? 1 : 0;
      std::vector<Pack<1>> any(plan.rows.size());
      for (Pack<1>& factor : any) factor = random_coordinate(random);
      forms.narrow(box, any.data());
      REQUIRE(box.is_alive());
      for (std::size_t j = 0; j < point.size(); ++j)
        REQUIRE((box.values()[j].lower.v <= point[j] && point[j] <= box.values()[j].upper.v));
    }
    CHECK(narrowed > trials(400) / 4);
  }
}

TEST_CASE("only equations that are affine in each angle's cosine and sine get Bernstein forms") {
  const auto has_plan = [](const std::string& last) {
    const expr::Model model = model_of(products_through({1, 2, 3, 4}) + "; 0.1 = " + last);
    return bernstein_plan(tape_of(model)).has_value();
  };
  CHECK(has_plan("x*sin(a - c*pi/4)"));
  for (const char* last : {"a", "x^2", "sin(x)", "sin(2*a)", "cos(b)", "sin(a)*cos(a)", "tan(a)",
                           "sin(a*x)", "sin(b*pi*pi/4)", "exp(x)"}) {
    CAPTURE(last);
    CHECK_FALSE(has_plan(last));
  }
}

TEST_CASE("nor does one that tears a recurrence") {
  constexpr int n = 12;
  const auto x = [](int i) { return i < 1 || i > n ? "0" : "x" + std::to_string(i); };
  std::string text;
  for (int i = 1; i <= n; ++i)
    text += x(i - 1) + " - 2.1*" + x(i) + " + 0.7*" + x(i + 1) + " + exp(" + x(i) + ")/90 = 0.01\n";
  const expr::Model model = model_of(text);
  const GraphSystem system(model);
  REQUIRE(torn_plan(system.tape()).value().unknowns == 1);
  Options options;
  options.region = {{"", "-1", "1"}};
  const Result result = solve(parse(text), options);
  REQUIRE(result.real_roots.size() == 1);
  CHECK(result.completeness == Completeness::proved);
}

}  // namespace
}  // namespace isoroot::testing

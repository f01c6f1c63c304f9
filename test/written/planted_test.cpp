// Random expressions with a planted point, which is a root or only seems to be one. The answers are
// held against the expressions themselves.
#include <doctest/doctest.h>

#include <functional>

#include "base/random.hpp"
#include "number/elementary.hpp"
#include "proof/box/krawczyk.hpp"
#include "referee/referee.hpp"
#include "support.hpp"
#include "write/write.hpp"

namespace isoroot::testing {
namespace {

using elementary::Real;
constexpr int checking_bits = 256;

// Its enclosure is empty where it is not defined. At the edge of a root's domain it is `on_edge`.
struct Formula {
  std::string text;
  Rational planted;  // Its value at the planted point, if the branches are taken as they were sown.
  std::function<std::optional<Real>(const Box<Float>&, bool& on_edge)> enclose;
};

Formula number_formula(const Rational& q) {
  return {'(' + q.str() + ')', q, [q](const Box<Float>&, bool&) {
            return std::optional(elementary::enclosure(q, checking_bits));
          }};
}

template <class Operation>
Formula joined_formula(const Formula& a, const char* sign, const Formula& b, Operation operation) {
  return {'(' + a.text + sign + b.text + ')', operation(a.planted, b.planted),
          [=](const Box<Float>& x, bool& on_edge) -> std::optional<Real> {
            const std::optional<Real> s = a.enclose(x, on_edge);
            const std::optional<Real> t = b.enclose(x, on_edge);
            return s && t ? std::optional<Real>(operation(*s, *t)) : std::nullopt;
          }};
}
Formula operator+(const Formula& a, const Formula& b) {
  return joined_formula(a, " + ", b, std::plus());
}
Formula operator*(const Formula& a, const Formula& b) {
  return joined_formula(a, "*", b, std::multiplies());
}

Formula applied(const std::string& head, const Formula& a, const Rational& planted,
                const std::function<std::optional<Real>(const Real&, bool&)>& f) {
  return {'(' + head + '(' + a.text + "))", planted, [=](const Box<Float>& x, bool& on_edge) {
            const std::optional<Real> s = a.enclose(x, on_edge);
            return s ? f(*s, on_edge) : std::nullopt;
          }};
}

// With that value at the planted point.
Formula moved_to(const Formula& a, const Rational& value) {
  return a + number_formula(value - a.planted);
}

class Sower {
 public:
  explicit Sower(std::uint64_t seed) : random_(seed, 16), n_(1 + random_.below(2)) {
    for (std::size_t j = 0; j < n_; ++j) {
      // The half-angle's tangent; or pi, which has none.
      const Rational t = fraction();
      const bool is_pi = random_.below(4) == 0;
      is_angle.push_back(random_.below(3) == 0);
      point.push_back(is_angle[j] ? (is_pi ? -1 : (1 - t * t) / (1 + t * t)) : t);
      sines.push_back(is_pi ? 0 : 2 * t / (1 + t * t));
    }
    text = n_ == 1 ? "variables x0\n" : "variables x0, x1\n";
    for (std::size_t i = 0; i < n_; ++i) {
      Formula f = moved_to(number_formula(fraction() + 5) * leaf(i) + formula(2), 0);
      if (random_.below(8) == 0) {  // A hole at the planted point.
        const Formula divisor = moved_to(leaf(i), 0);
        f = f * divisor * reciprocal(divisor);
        is_root = false;
      }
      text += equations.emplace_back(std::move(f)).text + " = 0\n";
    }
    if (random_.below(2) == 0) add_condition();
  }

  std::string text;
  std::vector<Formula> equations, conditions;
  std::vector<bool> is_angle;
  ExactPoint point, sines;  // For an angle, its cosine and its sine.
  bool is_root = true, is_sure = true;

 private:
  Rational fraction() {
    return ratio(static_cast<int>(random_.below(13)) - 6, 1 + random_.below(3));
  }

  Formula leaf(std::size_t j) {
    Formula x{"x" + std::to_string(j), point[j],
              [j](const Box<Float>& box, bool&) { return std::optional(box[j]); }};
    if (!is_angle[j]) return x;
    Rational cos = point[j];
    Rational sin = sines[j];
    if (const std::size_t k = random_.below(2 * n_); k < n_ && is_angle[k]) {
      x = x + Formula{"x" + std::to_string(k), 0,
                      [k](const Box<Float>& box, bool&) { return std::optional(box[k]); }};
      cos = point[j] * point[k] - sines[j] * sines[k];
      sin = sines[j] * point[k] + point[j] * sines[k];
    }
    const bool is_sine = random_.below(2) == 0;
    return applied(is_sine ? "sin" : "cos", x, is_sine ? sin : cos, [=](const Real& t, bool&) {
      return std::optional((is_sine ? elementary::sin : elementary::cos)(t, checking_bits));
    });
  }

  static Formula reciprocal(const Formula& a) {
    return applied("1/", a, a.planted == 0 ? 0 : 1 / a.planted,
                   [](const Real& x, bool&) { return elementary::reciprocal(x, checking_bits); });
  }

  Formula formula(int depth) {
    if (depth == 0) return leaf(random_.below(n_)) + number_formula(fraction());
    const Formula a = formula(depth - 1);
    const Rational k = random_.below(3) == 0 ? 0 : abs(fraction());
    switch (random_.below(7)) {
      case 0:
        return a * formula(0);
      case 1:
        return a + formula(depth - 1);
      case 2:
        return reciprocal(moved_to(a, k + 1));
      case 3:
        return applied("abs", moved_to(a, -k), k,
                       [](const Real& x, bool&) { return std::optional(elementary::abs(x)); });
      case 4:
        return applied("cbrt", moved_to(a, -k * k * k), -k, [](const Real& x, bool&) {
          return std::optional(elementary::cbrt(x, checking_bits));
        });
      default: {
        // Sometimes the point is sown on the other branch, which squaring would bring in.
        const bool is_false = k > 0 && random_.below(5) == 0;
        is_sure = is_sure && !is_false;
        return applied("sqrt", moved_to(a, k * k), is_false ? -k : k,
                       [](const Real& x, bool& on_edge) {
                         on_edge = on_edge || holds_zero(x);
                         return elementary::power(x, ratio(1, 2), checking_bits);
                       });
      }
    }
  }

  // The planted point is on its border.
  void add_condition() {
    const Formula g = moved_to(formula(static_cast<int>(random_.below(2))), 0);
    const bool is_strict = random_.below(2) == 0;
    text += conditions.emplace_back(g).text + (is_strict ? " > 0\n" : " >= 0\n");
    is_root = is_root && !is_strict;
  }

  Random random_;
  std::size_t n_;
};

Box<Float> box_of(const RealRoot& root) {
  Box<Float> box;
  for (const Side& side : root.box) {
    box.emplace_back(Float::from(read_number(side.lower), checking_bits, Round::down),
                     Float::from(read_number(side.upper), checking_bits, Round::up));
  }
  return box;
}

bool holds_planted(const Sower& sown, const Box<Float>& box) {
  const auto holds = [](const Real& x, const Rational& q) {
    return x.lower().to_rational() <= q && q <= x.upper().to_rational();
  };
  for (std::size_t j = 0; j < box.size(); ++j) {
    if (sown.is_angle[j] ? !holds(elementary::cos(box[j], checking_bits), sown.point[j]) ||
                               !holds(elementary::sin(box[j], checking_bits), sown.sines[j])
                         : !holds(box[j], sown.point[j]))
      return false;
  }
  return true;
}

void check_box(const Sower& sown, const Box<Float>& box) {
  bool on_edge = false;
  const Real pi = elementary::pi(checking_bits);
  for (const Formula& f : sown.equations) {
    const std::optional<Real> value = f.enclose(box, on_edge);
    REQUIRE((value && holds_zero(*value)));
  }
  for (const Formula& g : sown.conditions) {
    const std::optional<Real> value = g.enclose(box, on_edge);
    REQUIRE((value && value->upper() >= 0.0));
  }
  for (std::size_t j = 0; j < box.size(); ++j)
    REQUIRE((!sown.is_angle[j] || (-pi.lower() < box[j].lower() && box[j].lower() < pi.upper())));
}

// In one unknown, each step over which the expression is continuous and changes sign has a root.
void check_sign_changes(const Sower& sown, const std::vector<Box<Float>>& boxes) {
  for (int k = -24; k < 24; ++k) {
    const Real step(Float(k / 8.0 + 0.01).with_precision(128), Float((k + 1) / 8.0 + 0.01));
    bool on_edge = false;
    const auto at = [&](const Real& x) { return sown.equations[0].enclose({x}, on_edge); };
    if (!at(step) || on_edge || (*at(step.lower()) * *at(step.upper())).upper() >= 0.0) continue;
    REQUIRE(std::ranges::any_of(boxes, [&](const Box<Float>& box) { return meet(box, {step}); }));
  }
}

}  // namespace

TEST_CASE("a root that is planted in a random expression is found, and no false one" *
          doctest::test_suite("planted")) {
  const std::vector<std::uint64_t> seeds = planted_seeds(150);
  Options options;
  options.digits = 30;
  std::uint64_t complete = 0;
  for (const std::uint64_t seed : seeds) {
    const Sower sown(seed);
    CAPTURE(seed);
    CAPTURE(sown.text);
    const System system = parse(sown.text);
    const Result result = solve(system, options);
    std::vector<Box<Float>> boxes;
    for (const RealRoot& root : result.real_roots) {
      check_box(sown, boxes.emplace_back(box_of(root)));
      REQUIRE_FALSE(root.on_border);
      REQUIRE(std::ranges::all_of(root.box, [](const Side& side) { return is_narrow(side, 30); }));
    }
    if (seed % 4 == 0)
      REQUIRE(referee::check(SystemAccess::exact(system), to_json(result), {}).accepted);
    const auto holding = std::ranges::count_if(
        boxes, [&](const Box<Float>& box) { return holds_planted(sown, box); });
    REQUIRE(holding <= (sown.is_root || !sown.is_sure ? 1 : 0));
    if (result.completeness == Completeness::incomplete) continue;
    ++complete;
    if (sown.is_root && sown.is_sure) REQUIRE(holding == 1);
    if (sown.equations.size() == 1 && sown.conditions.empty()) check_sign_changes(sown, boxes);
  }
  CHECK(10 * complete >= 8 * seeds.size());
}

}  // namespace isoroot::testing

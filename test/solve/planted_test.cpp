// Systems whose roots are known by construction, compared with no tolerance.
#include <doctest/doctest.h>

#include <array>
#include <map>

#include "base/random.hpp"
#include "support.hpp"

namespace isoroot::testing {
namespace {

struct PlantedRoot {
  ExactPoint x;
  int multiplicity = 1;
};

struct Planted {
  std::vector<Polynomial> equations;
  std::vector<PlantedRoot> real_roots = {{}};
  std::uint64_t distinct_roots = 1;  // Complex ones included.
};

class Gardener {
 public:
  explicit Gardener(std::uint64_t seed) : random_(seed), n_(1 + random_.below(3)) {}

  // Equation i is p_i(v_i), where v_i is u_i bent by u_(i-1), and u is a linear change of x.
  Planted plant() {
    const std::vector<Polynomial> u = change_coordinates();
    const std::uint64_t hard_equation = random_.below(n_ + 1);
    Planted planted;
    for (std::size_t i = 0; i < n_; ++i) {
      const std::uint64_t bend = i == 0 ? 0 : random_.below(4);
      const Rational q = ratio(2 * integer(-20, 20) + 1, 14) + ratio(1, 13);
      Polynomial v = u[i];
      if (bend == 1) v = v + q * u[i - 1] * u[i - 1];
      if (bend == 2) v = v * (u[i - 1] - Polynomial(q));  // Sends paths to infinity.
      std::vector<PlantedRoot> extended;
      for (const auto& [value, multiplicity] : add_equation(planted, v, i == hard_equation)) {
        for (PlantedRoot root : planted.real_roots) {
          const Rational last = i == 0 ? Rational() : root.x.back();
          root.x.push_back(bend == 1   ? value - q * last * last
                           : bend == 2 ? value / (last - q)
                                       : value);
          root.multiplicity *= multiplicity;
          extended.push_back(std::move(root));
        }
      }
      planted.real_roots = std::move(extended);
    }
    for (PlantedRoot& root : planted.real_roots) root.x = undo_change(std::move(root.x));
    for (std::size_t i = 0; i < n_; ++i) {
      Polynomial& p = planted.equations[i];
      if (i > 0 && random_.below(2) == 0)
        p = p + Rational(integer(-3, 3)) * planted.equations[i - 1];
    }
    for (Polynomial& p : planted.equations) p = huge_factor() * p;
    return planted;
  }

 private:
  struct Shear {
    std::size_t to, from;
    int factor;
  };

  int integer(int least, int most) {
    return least + static_cast<int>(random_.below(most - least + 1));
  }
  Rational huge_factor() {
    const Rational factor(power_of_ten(random_.below(3) == 0 ? integer(1, 400) : 0));
    return random_.below(2) == 0 ? factor : 1 / factor;
  }

  std::vector<Polynomial> change_coordinates() {
    std::vector<Polynomial> u;
    for (std::uint32_t j = 0; j < n_; ++j) {
      scales_.push_back(random_.below(3) == 0 ? huge_factor() : Rational(1));
      u.push_back(scales_[j] * Polynomial::variable(j));
    }
    for (std::uint64_t k = random_.below(2 * n_); k > 0; --k) {
      const Shear shear{random_.below(n_), random_.below(n_), integer(-3, 3)};
      if (shear.to == shear.from) continue;
      u[shear.to] = u[shear.to] + Rational(shear.factor) * u[shear.from];
      shears_.insert(shears_.begin(), shear);
    }
    return u;
  }

  [[nodiscard]] ExactPoint undo_change(ExactPoint u) const {
    for (const Shear& shear : shears_) u[shear.to] -= shear.factor * u[shear.from];
    for (std::size_t j = 0; j < n_; ++j) u[j] /= scales_[j];
    return u;
  }

  // Returns the real values of v, with their multiplicities.
  std::vector<std::pair<Rational, int>> add_equation(Planted& planted, const Polynomial& v,
                                                     bool hard) {
    std::vector<std::pair<Rational, int>> values;
    Polynomial p(Rational(1));
    std::uint64_t distinct = 0;
    const auto add_real = [&](const Rational& value, int multiplicity) {
      values.emplace_back(value, multiplicity);
      for (int k = 0; k < multiplicity; ++k) p = p * (v - Polynomial(value));
      ++distinct;
    };
    const auto add_pair = [&](const Rational& real, const Rational& imaginary) {
      p = p * ((v - Polynomial(real)) * (v - Polynomial(real)) + Polynomial(imaginary * imaginary));
      distinct += 2;
    };
    Rational value = ratio(integer(-12, 0), integer(1, 4));
    const Rational gap = ratio(1, power_of_ten(integer(3, 40)));
    switch (hard ? random_.below(5) : 5 + random_.below(4)) {
      case 0:
        add_real(value, 1);
        add_real(value + gap, 1);
        break;
      case 1:
        add_pair(value, gap);
        break;
      case 2:
        add_real(1 / gap, 1);
        break;
      case 3:
        add_real(gap / 7, 1);
        break;
      case 4:
        add_real(value, integer(2, 3));
        break;
      case 5:
        add_pair(value, integer(1, 3));
        break;
      default:
        add_real(value, 1);
    }
    for (std::uint64_t k = random_.below(n_ == 1 ? 8 : 5 - n_); k > 0; --k) {
      value += ratio(integer(1, 6), integer(1, 3));
      add_real(value, 1);
    }
    planted.equations.push_back(std::move(p));
    planted.distinct_roots *= distinct;
    return values;
  }

  Random random_;
  std::size_t n_;
  std::vector<Rational> scales_;
  std::vector<Shear> shears_;  // The last one made comes first.
};

void check_answer(const Planted& planted, const Result& result) {
  CAPTURE(result.evidence);

  for (const PlantedRoot& root : planted.real_roots)
    CHECK(multiplicity_at(result, root.x) == root.multiplicity);
  CHECK(result.real_roots.size() == planted.real_roots.size());
  CHECK(result.completeness != Completeness::incomplete);
  if (result.real_only) {
    CHECK(result.completeness == Completeness::proved);
  } else {
    CHECK(result.nonreal_count + result.real_roots.size() == planted.distinct_roots);
  }
  for (const RealRoot& root : result.real_roots) {
    CHECK(std::ranges::all_of(root.box, [](const Side& side) { return is_narrow(side, 10); }));
  }
}

void check_planted(std::uint64_t seed) {
  const Planted planted = Gardener(seed).plant();
  PolynomialSystem exact{{"x", "y", "z"}, planted.equations};
  exact.variables.resize(planted.equations.size());
  const System system = SystemAccess::make(exact);
  CAPTURE(seed);
  INFO(system.to_string().substr(0, 2000));
  Options options;
  options.seed = seed;
  options.threads = 1;
  const Result result = solve(system, options);
  check_answer(planted, result);
  // Where exclusion spared the homotopy, the homotopy is put to the test by itself.
  options.list_nonreal = true;
  if (result.real_only) check_answer(planted, solve(system, options));
}

TEST_CASE("planted roots are found, and no others" * doctest::test_suite("planted")) {
  for (const std::uint64_t seed : planted_seeds(60)) check_planted(seed);
}

TEST_CASE("products of linear forms meet where their lines do" * doctest::test_suite("planted")) {
  for (const std::uint64_t seed : planted_seeds(60)) {
    CAPTURE(seed);
    Random random(seed);
    std::array<std::vector<std::array<int, 3>>, 2> lines;
    PolynomialSystem exact{{"x", "y"}, {Polynomial(Rational(1)), Polynomial(Rational(1))}};
    for (std::size_t i = 0; i < 2; ++i) {
      lines[i].resize(1 + random.below(4));
      for (auto& line : lines[i]) {
        for (int& c : line) c = static_cast<int>(random.below(13)) - 6;
        line[i] = line[i] == 0 ? 7 : line[i];
        exact.equations[i] = exact.equations[i] * (Rational(line[0]) * Polynomial::variable(0) +
                                                   Rational(line[1]) * Polynomial::variable(1) +
                                                   Polynomial(Rational(line[2])));
      }
    }
    std::map<ExactPoint, int> crossings;
    bool shares_a_line = false;
    for (const auto& [a, b, c] : lines[0]) {
      for (const auto& [d, e, f] : lines[1]) {
        if (const int det = a * e - b * d; det != 0) {
          ++crossings[{ratio(b * f - c * e, det), ratio(c * d - a * f, det)}];
        } else {
          shares_a_line = shares_a_line || (a * f == c * d && b * f == c * e);
        }
      }
    }
    const Result result = solve(SystemAccess::make(exact));
    INFO(SystemAccess::make(exact).to_string());
    CHECK(std::ranges::count(result.unresolved, Unresolved::Kind::not_isolated,
                             &Unresolved::kind) == (shares_a_line ? 1 : 0));
    if (shares_a_line) continue;
    CHECK(result.real_roots.size() == crossings.size());
    for (const auto& entry : crossings) CHECK(multiplicity_at(result, entry.first) == entry.second);
  }
}

}  // namespace
}  // namespace isoroot::testing

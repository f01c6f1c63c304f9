// Families drawn at random. Each piece is held against ordinary runs at its ends and at a value
// within, and its stable roots against eigenvalues that owe nothing to the library's proofs.
#include <doctest/doctest.h>

#include <array>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "expr/enclosure.hpp"
#include "expr/model.hpp"
#include "isoroot/isoroot.hpp"
#include "isoroot/range.hpp"
#include "poly/system_access.hpp"
#include "range/grid.hpp"
#include "support.hpp"

namespace isoroot {
namespace {

using parametric::span_of;

// In a pattern, # is a number, and @ a number that may depend on the parameter a.
class FamilyDraw {
 public:
  explicit FamilyDraw(std::uint64_t seed) : random_(seed) {}

  std::string text() {
    const std::string pattern = one_of({
        "x' = @ + @*x + @*x^2 + @*x^3" + limit(),
        "x' = x*(@ + @*x + #*x^2 - x^4)" + limit(),
        "x' = @ + #*x + @*y + #*x*y; y' = # + @*x + #*y + #*x^2" + limit(),
        "x' = x*(@ + #*x + #*y); y' = y*(# + @*x + #*y + #*x^2); x >= 0; y >= 0",
        "x' = y + #*x; y' = z + @; z' = @*x + #*y + @*z + #*x^2" + limit(),
        "x' = @ + #*x + @*" + wave("x") + " + #*" + edged("x") + "; -4 <= x <= 4",
        "x' = @ - x + @*" + bounded("#*x + #"),
        "x' = -x + @*" + bounded("x") + " + #*" + bounded("y") + "; y' = -y + #*" + bounded("x") +
            " + @" + limit(),
        "x' = y + #*x; y' = @ + #*y + #*" + wave("x") + " + #*" + edged("x") + "; -3 < x < 3",
        "x' = y; y' = @ + #*sin(x) + #*cos(2*x) + (@ + cos(x))*y",
    });
    std::string text;
    for (const char c : pattern) {
      const bool varies = c == '@' && (random_.below(2) == 0 || text.find("*a") == text.npos);
      text += varies                 ? "(" + number() + " + " + number(true) + "*a)"
              : c == '#' || c == '@' ? number()
                                     : std::string(1, c);
    }
    return text;
  }

  Rational share() { return ratio(1 + random_.below(999), 1000); }

 private:
  // Two places make coincidences rare, but not unknown.
  std::string number(bool is_slope = false) {
    const std::uint64_t hundredths = (is_slope ? 30 : 1) + random_.below(250);
    return (random_.below(2) == 0 ? "(" : "(-") + std::to_string(hundredths) + "/100)";
  }
  std::string one_of(const std::vector<std::string>& all) { return all[random_.below(all.size())]; }
  std::string limit() { return one_of({"", "", "; x > #", "; x <= @", "; x^2 < 2", "; x != #"}); }
  std::string bounded(const std::string& u) { return one_of({"tanh(", "atan(", "erf("}) + u + ")"; }
  std::string wave(const std::string& u) { return one_of({"sin(2*", "cos(", "exp("}) + u + ")"; }
  std::string edged(const std::string& u) {
    return one_of({"sqrt(", "log(", "abs(", "1/(", "tanh("}) + u + " + #)";
  }

  Random random_;
};

constexpr int oracle_bits = 512;
using FloatMatrix = std::vector<std::vector<Float>>;

Float precise(const Rational& x) { return Float::from(x, oracle_bits, Round::down); }

// By central differences of the rates as they were written.
FloatMatrix differences_at(const expr::Model& model, const RealRoot& root) {
  Rational step = ratio(1, Integer(1) << (oracle_bits / 4));
  for (const Side& side : root.box) {  // A root may be very close to the edge of a domain.
    if (side.lower != side.upper) step = std::min(step, span_of(side).width() / 4);
  }
  const auto bits = static_cast<int>(oracle_bits + bit_length(bottom(step)));
  const std::size_t n = root.box.size();
  FloatMatrix slopes(n, std::vector<Float>(n, precise(0)));
  for (std::size_t j = 0; j < n; ++j) {
    for (const int sign : {-1, 1}) {
      Box<Float> x;
      for (std::size_t k = 0; k < n; ++k) {
        const Rational moved = span_of(root.box[k]).middle() + (k == j ? sign * step : 0);
        x.emplace_back(Float::from(moved, bits, Round::down));
      }
      expr::Enclosing enclosing(x, bits);
      const std::vector<expr::Enclosure> values = expr::evaluate(model.graph, enclosing);
      for (const expr::Model::Rate& rate : model.rates) {
        const Float& value = values[rate.equation].values.value().lower();
        slopes[rate.unknown][j] += value * precise(sign / (2 * step));
      }
    }
  }
  return slopes;
}

// The coefficients of det(t I - m) by falling powers, as Faddeev and LeVerrier find them.
std::vector<Float> characteristic_of(const FloatMatrix& m) {
  const std::size_t n = m.size();
  std::vector<Float> coefficients{precise(1)};
  FloatMatrix product(n, std::vector<Float>(n, precise(0)));
  for (std::size_t k = 1; k <= n; ++k) {
    FloatMatrix factor = product;
    Float trace = precise(0);
    for (std::size_t i = 0; i < n; ++i) factor[i][i] += coefficients.back();
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n; ++j) {
        product[i][j] = precise(0);
        for (std::size_t l = 0; l < n; ++l) product[i][j] += m[i][l] * factor[l][j];
      }
      trace += product[i][i];
    }
    coefficients.push_back(trace * precise(ratio(-1, k)));
  }
  return coefficients;
}

// Of the eigenvalues of up to three rows. A cubic's real root is found by bisection.
Float greatest_real_part(const FloatMatrix& m) {
  std::vector<Float> c = characteristic_of(m);
  if (m.size() == 1) return -c[1];
  std::optional<Float> real;
  if (m.size() == 3) {
    Float high = precise(1) + abs(c[1]) + abs(c[2]) + abs(c[3]), low = -high;
    for (int k = 0; k < oracle_bits / 2; ++k) {
      const Float t = ldexp(low + high, -1);
      ((((t + c[1]) * t + c[2]) * t + c[3]).sign() < 0 ? low : high) = t;
    }
    real = low;
    c = {c[0], c[1] + low, c[2] + low * (c[1] + low)};
  }
  const Float discriminant = c[1] * c[1] - ldexp(c[2], 2);
  const Float of_pair = ldexp(sqrt(std::max(discriminant, precise(0))) - c[1], -1);
  return real ? std::max(*real, of_pair) : of_pair;
}

struct FamilyTally {
  int families = 0, proved = 0, pieces = 0, events = 0, runs = 0, open_runs = 0, spectra = 0;
};

void hold_against_run(const std::string& text, const Piece& piece, const Rational& a,
                      FamilyTally& tally) {
  const std::string value = parametric::side_of({a, a}).lower;
  CAPTURE(value);
  const System system = parse("a := " + value + "; " + text);
  Options options;
  options.threads = 1;
  options.digits = 50;
  const Result result = solve(system, options);
  ++tally.runs;
  REQUIRE(result.real_roots.size() <= piece.count);
  if (result.completeness != Completeness::proved) return static_cast<void>(++tally.open_runs);
  REQUIRE(result.real_roots.size() == piece.count);
  if (!piece.stable) return;
  std::uint64_t stable = 0;
  for (const RealRoot& root : result.real_roots) {
    const Float growth =
        greatest_real_part(differences_at(*SystemAccess::exact(system).model, root));
    REQUIRE(root.stable.value_or(growth.sign() < 0) == (growth.sign() < 0));
    stable += growth.sign() < 0 ? 1 : 0;
    ++tally.spectra;
  }
  REQUIRE(stable == *piece.stable);
}

}  // namespace

TEST_CASE("the pieces of random families agree with ordinary runs and with eigenvalues") {
  FamilyTally tally;
  for (const std::uint64_t seed : testing::planted_seeds(60)) {
    FamilyDraw draw(seed);
    const std::string text = draw.text();
    CAPTURE(seed);
    CAPTURE(text);
    Options options;
    options.threads = 1;
    const RangeResult result = solve_range(parse(text), {"a", "-2", "2"}, options);
    ++tally.families;
    tally.proved += result.completeness == Completeness::proved ? 1 : 0;
    tally.events += static_cast<int>(result.events.size());
    for (const Piece& piece : result.pieces) {
      const parametric::Span span = span_of(piece.range);
      ++tally.pieces;
      for (const Rational& share : {Rational(0), draw.share(), Rational(1)})
        hold_against_run(text, piece, span.lower + share * span.width(), tally);
    }
  }
  MESSAGE(tally.families, " families, ", tally.proved, " proved; ", tally.pieces, " pieces, ",
          tally.events, " events; ", tally.runs, " ordinary runs, ", tally.open_runs,
          " of them not proved; ", tally.spectra, " spectra");
  CHECK(10 * tally.proved >= 9 * tally.families);
  CHECK(20 * tally.open_runs <= tally.runs);
}

}  // namespace isoroot

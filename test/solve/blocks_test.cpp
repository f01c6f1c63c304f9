// Systems that fall into blocks, and large sparse ones, with planted roots.
#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "base/random.hpp"
#include "expr/structure.hpp"
#include "poly/from_model.hpp"
#include "solve/graph/graph_answer.hpp"
#include "support.hpp"
#include "trials.hpp"

namespace isoroot::testing {
namespace {

// Small blocks in a row. In each, the unknowns and one earlier unknown give coordinates y, and each
// y has a few values. The roots are all combinations of those.
class JoinedBlocks {
 public:
  explicit JoinedBlocks(std::uint64_t seed) : random_(seed), has_calls_(seed % 2 == 1) {
    for (std::uint64_t blocks = 2 + random_.below(4); blocks > 0; --blocks) add_block();
    if (random_.below(2) == 0) {
      const std::size_t j = random_.below(unknowns_);
      text += name(j) + " >= 1/7\n";
      std::erase_if(roots, [&](const ExactPoint& x) { return x[j] < ratio(1, 7); });
    }
    has_ranges = has_calls_ || seed % 4 == 0;
    for (std::size_t j = 0; j < unknowns_ && has_ranges; ++j)
      text += "-1000 <= " + name(j) + " <= 1000\n";
  }

  std::string text;
  bool has_ranges = false;
  std::vector<ExactPoint> roots{ExactPoint()};

 private:
  static std::string name(std::size_t j) { return "x" + std::to_string(j + 1); }

  // Its zeros in y are the values.
  std::string with_zeros(const std::string& y, std::vector<Rational>& values) {
    std::string product = random_.below(4) == 0 ? "(" + y + "^2 + 1)" : "1";
    Rational value = ratio(static_cast<int>(random_.below(5)) - 4, 2);
    for (std::uint64_t count = 1 + random_.below(roots.size() < 30 ? 3 : 1); count > 0; --count) {
      values.push_back(value);
      const std::string difference = "(" + y + " - (" + value.str() + "))";
      product += has_calls_ && random_.below(2) == 0 ? "*tanh" : "*";
      product += difference;
      value += ratio(1 + random_.below(3), 2);
    }
    return product;
  }

  void add_block() {
    const bool is_pair = random_.below(2) == 0;
    const bool has_input = unknowns_ > 0 && random_.below(3) != 0;
    const std::size_t input = has_input ? random_.below(unknowns_) : 0;
    const std::string u = name(unknowns_), v = name(unknowns_ + 1);
    const std::string shift = has_input ? " - " + name(input) + "^2/8)" : ")";
    std::vector<Rational> first, second;
    const std::string p = with_zeros("(" + u + (is_pair ? " + " + v : "") + shift, first);
    if (is_pair) {
      const std::string q = with_zeros("(" + u + " - " + v + ")", second);
      text += p + " + " + q + "\n" + p + " - 2*" + q + "\n";
    } else {
      text += p + "\n";
      second = {0};
    }
    std::vector<ExactPoint> longer;
    for (const ExactPoint& x : roots) {
      for (const Rational& a : first) {
        const Rational sum = a + (has_input ? x[input] * x[input] / 8 : Rational());
        for (const Rational& b : second) {
          longer.push_back(x);
          longer.back().push_back(is_pair ? (sum + b) / 2 : sum);
          if (is_pair) longer.back().push_back((sum - b) / 2);
        }
      }
    }
    roots = std::move(longer);
    unknowns_ += is_pair ? 2 : 1;
  }

  Random random_;
  bool has_calls_;
  std::size_t unknowns_ = 0;
};

void check_has_just(const Result& result, const std::vector<ExactPoint>& roots) {
  CHECK(result.completeness == Completeness::proved);
  CHECK(result.real_roots.size() == roots.size());
  for (const ExactPoint& x : roots) CHECK(boxes_holding(result, x) == 1);
}

TEST_CASE("small systems that are joined into blocks give every combination of their roots") {
  for (const std::uint64_t seed : planted_seeds(trials(32))) {
    const JoinedBlocks joined(seed);
    CAPTURE(seed);
    CAPTURE(joined.text);
    const System system = parse(joined.text);
    check_has_just(solve(system), joined.roots);
    if (!joined.has_ranges || seed % 2 == 1) continue;
    const Options options;  // A small polynomial would not come to the graph by itself.
    check_has_just(
        answer_on_graph(SystemAccess::exact(system), options, full_graph_allowance(options), {}),
        joined.roots);
  }
}

TEST_CASE("blocks come in the order in which they can be solved") {
  const auto blocks_in = [](const std::string& text) {
    return expr::blocks_of(model_of(SystemAccess::exact(parse(text))));
  };
  const std::vector<expr::Block> blocks = blocks_in("a*b + c = 1; a - b^2 = 2; c^2 = 3; a > c");
  REQUIRE(blocks.size() == 2);
  CHECK(blocks[0].unknowns == std::vector<std::uint32_t>{2});
  CHECK((!blocks[0].has_inputs && blocks[0].conditions.empty()));
  CHECK((blocks[1].has_inputs && blocks[1].equations.size() == 2));
  CHECK(blocks[1].conditions.size() == 1);
  CHECK(blocks_in("a = 1; a^2 = 1; a + b + c = 0").empty());
}

TEST_CASE("a block without a range goes to the homotopy, however many paths the whole has") {
  std::string text = "x[0] := 0\n";
  text += "x[i]^2 + y[i]^2 = 25 + x[i-1] - 3*min(i - 1, 1) for i in 1..40\n";
  text += "x[i]*y[i] = 12 for i in 1..40\n0 < x[i] < y[i] for i in 1..40";
  ExactPoint root(40, 3);
  root.resize(80, 4);
  check_has_just(solve(parse(text)), {root});
}

TEST_CASE("a block keeps its roots beside one with a huge root") {
  const std::string block =
      "x[i]^2 + x[mod(i, 8) + 1]/3 = 1 + sum(x[j] for j in 1..8)/(2 + i) - (i - 1)/5 for i in 1..8";
  const Result alone = solve(parse(block));
  REQUIRE(alone.completeness == Completeness::proved);
  REQUIRE(alone.real_roots.size() > 1);
  const System both = parse(block + "; (v - 1)*(v - 1e60) = 0");
  const Options options;
  const Result result =
      answer_on_graph(SystemAccess::exact(both), options, full_graph_allowance(options), {});
  CHECK(result.completeness == Completeness::proved);
  CHECK(result.real_roots.size() == 2 * alone.real_roots.size());
}

TEST_CASE("a system of long sums is solved as written where its expansion would be too large") {
  const std::string text = R"(s := sum(x[j] for j in 1..40)
    x[i] + (s/100)^8 = 1 + 0.4^8 for i in 1..40
    0 <= x[i] <= 2 for i in 1..40)";
  check_has_just(solve(parse(text)), {ExactPoint(40, 1)});
}

TEST_CASE("a long recurrence has the fixed points of its map") {
  const std::string text = R"((x[i] - 0.1)^2 + x[mod(i, 400) + 1] = 0.1 for i in 1..400
    -1e8 <= x[i] <= 1e8 for i in 1..400)";
  check_has_just(solve(parse(text)),
                 {ExactPoint(400, ratio(1, 10)), ExactPoint(400, ratio(-9, 10))});
}

TEST_CASE("each of a block's many roots goes on once") {
  const std::uint64_t turns = trials(2000);
  const Result result =
      solve(parse("sin(x) = 1/2; y = exp(-x/1000); 0 < x < 2*pi*" + std::to_string(turns)));
  CHECK(result.completeness == Completeness::proved);
  CHECK(result.real_roots.size() == 2 * turns);
}

TEST_CASE("a banded system with 1,200 unknowns has its planted root, to 30 digits") {
  const int n = static_cast<int>(trials(1200));
  const std::string text = "n := " + std::to_string(n) + R"(
    r[i] := mod(7i, 11)/11 for i in 0..n+1
    x[0] := r[0]; x[n+1] := r[n+1]
    x[i]^3 + 5x[i] - x[i-1] - 2x[i+1] = r[i]^3 + 5r[i] - r[i-1] - 2r[i+1] for i in 1..n
    -50 <= x[i] <= 50 for i in 1..n)";
  ExactPoint root;
  for (int i = 1; i <= n; ++i) root.push_back(ratio(7 * i % 11, 11));
  Options options;
  options.digits = 30;
  const Result result = solve(parse(text), options);
  check_has_just(result, {root});
  for (const Side& side : result.real_roots.at(0).box) CHECK(is_narrow(side, 30));
}

}  // namespace
}  // namespace isoroot::testing

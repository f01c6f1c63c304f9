#include <doctest/doctest.h>

#include <functional>
#include <random>

#include "isoroot/inputs.hpp"
#include "isoroot/isoroot.hpp"
#include "reading.hpp"
#include "trials.hpp"
#include "write/write.hpp"

namespace isoroot::reading {
namespace {

// An expression with the indices i and j, and the same for given values of them.
struct TwoSpellings {
  std::string looped;
  std::function<std::string(int, int)> spelt;
};

std::string bracketed_number(int k) { return '(' + std::to_string(k) + ')'; }

class RandomIndexedModel {
 public:
  explicit RandomIndexedModel(unsigned seed) : rng_(seed), n_(1 + below(5)) {
    looped = "n := " + std::to_string(n_) + "\nt := [";
    for (int k = 1; k <= n_; ++k) {
      list_.push_back(below(19) - 9);
      looped.append(std::to_string(list_.back())).append(k < n_ ? ", " : "]\n");
    }
    looped += "u[k*(n + 1)] := 2k + 1 for k in 0..1\n";
    const TwoSpellings f = expression(3, false);
    looped += "u[i]^2 = " + f.looped + (below(2) == 0 ? " for i in 1..n" : "\n  for i = 1..n");
    looped += "\nu[i] + u[k] < i for i in 1..length(t) for k in i+1..n";
    for (int i = 1; i <= n_; ++i) {
      spelt.append(member(i)).append("^2 = ").append(f.spelt(i, 0)).append("\n");
      for (int k = i + 1; k <= n_; ++k) {
        spelt.append(member(i)).append(" + ").append(member(k)).append(" < ");
        spelt.append(std::to_string(i)).append("\n");
      }
    }
  }

  std::string looped, spelt;

 private:
  int below(unsigned count) { return static_cast<int>(rng_() % count); }
  [[nodiscard]] std::string member(int k) const {
    return k == 0 ? "1" : k > n_ ? "3" : "u[" + std::to_string(k) + ']';
  }

  TwoSpellings leaf(bool in_sum) {
    const bool takes_j = in_sum && below(2) == 0;
    const std::string name = takes_j ? "j" : "i";
    const int shift = below(3) - 1;
    const int kind = below(5);
    const std::vector<std::string> forms = {
        name, "t[" + name + ']', "u[" + name + '+' + bracketed_number(shift) + ']',
        "u[mod(" + name + " - 7, n) + 1]", "(2u[n + 1 - " + name + "])"};
    return {forms[kind], [=, this](int i, int j) {
              const int k = takes_j ? j : i;
              return std::vector{bracketed_number(k), bracketed_number(list_[k - 1]),
                                 member(k + shift), member((k - 7 + 7 * n_) % n_ + 1),
                                 "(2*" + member(n_ + 1 - k) + ')'}[kind];
            }};
  }

  TwoSpellings expression(int depth, bool in_sum) {
    if (depth == 0) return leaf(in_sum);
    if (in_sum || below(2) == 0) {
      const TwoSpellings a = expression(depth - 1, in_sum);
      const TwoSpellings b = expression(below(depth), in_sum);
      const char sign = "+-*"[below(3)];
      return {'(' + a.looped + sign + b.looped + ')',
              [=](int i, int j) { return '(' + a.spelt(i, j) + sign + b.spelt(i, j) + ')'; }};
    }
    const bool adds = below(2) == 0;
    const TwoSpellings term = expression(adds ? depth - 1 : 0, true);
    return {(adds ? "sum(" : "prod(") + term.looped + " for j in 1..i-1)", [=](int i, int /*j*/) {
              std::string text = adds ? "(0" : "(1";
              for (int j = 1; j < i; ++j) text.append(adds ? "+" : "*").append(term.spelt(i, j));
              return text + ')';
            }};
  }

  std::mt19937 rng_;
  int n_;
  std::vector<int> list_;
};

std::string with_inputs(std::string_view text, const Inputs& inputs) {
  std::string result;
  const std::string fault = fault_of([&] { return result = summary(parse(text, inputs)); });
  return fault == "accepted" ? result : fault;
}

TEST_CASE("a model with loops is the system that is spelt out") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    const RandomIndexedModel model(seed);
    CAPTURE(model.looped);
    CAPTURE(model.spelt);
    const System looped = parse(model.looped), spelt = parse(model.spelt);
    REQUIRE(are_same(looped, spelt));
    if (looped.variables().size() <= 3 && seed < testing::trials(100))
      CHECK(to_json(solve(looped)) == to_json(solve(spelt)));
  }
}

TEST_CASE("unknowns with indices are in natural order, and read back") {
  CHECK(parse("u[i] = i for i in 9..11").variables() ==
        std::vector<std::string>{"u[9]", "u[10]", "u[11]"});
  const System signs = parse("u[i] = i for i in -10..1");
  CHECK(signs.variables()[0] == "u[-10]");
  CHECK(signs.variables()[9] == "u[-1]");
  CHECK(signs.variables()[10] == "u[0]");
  CHECK(reads_back(signs));
  CHECK(as_read("w[0,k] := k for k in 1..2\nw[i,j] = w[i-1,j] for i in 1..1, j in 1..2") ==
        "w[1,1] w[1,2]: w[1,1] - 1; w[1,2] - 2");
  CHECK(as_read("S[i] = D[i] + E[i] for i in 1..1") == as_read("S[1] = D[1] + E[1]"));
}

TEST_CASE("lists, definitions and lines in loops") {
  CHECK(as_read("A := [[1, 2], [3, 4]]; x = A[2,1] + A[1][2] + length(A)") == "x: x - 7");
  CHECK(as_read("n := 2; x[n] = 1") == "x[2]: x[2] - 1");
  CHECK(as_read("F[1] := 1; F[k] := k F[k-1] for k in 2..5; x = F[5]") == "x: x - 120");
  CHECK(as_read("f[k] := x[k] - k for k in 1..2") == "x[1] x[2]: x[1] - 1; x[2] - 2");
  CHECK(as_read("x = sum(sum(i j for j in 1..i) for i in 1..3)") == "x: x - 25");
  CHECK(as_read("x = 1\n-y[i] = i for i in 1..1") == as_read("x = 1\n-y[1] = 1"));
  CHECK(as_read("y[i] = 1 +\n i for i in 1..1\n-x = 1") == as_read("y[1] = 2\n-x = 1"));
  CHECK(as_read("x = 1; y[i] = 1/0 for i in 1..0 for j in 1..z") == "x: x - 1");
}

TEST_CASE("the words of loops give way to unknowns") {
  CHECK(as_read("sum + prod + length + in = 1") ==
        "in length prod sum: in + length + prod + sum - 1");
  CHECK(as_read("variables for, i, mod; x := 2; x for i = mod") == "for i mod: 2*for*i - mod");
  CHECK(as_read("sum = sum(in for in in 1..3)") == "sum: sum - 6");
  CHECK(as_read("mod(a, b) := a + b; x[i] = mod(i, 2) for i in 3..3") == "x[3]: x[3] - 5");
  CHECK(parse("mod(5, 2) = 1").variables()[0] == "mod(5,2)");
  CHECK(as_read("x[i] = Sqrt[4] for i in 1..1") == "x[1]: x[1] - 2");
}

TEST_CASE("an error in a loop names the place and the index") {
  CHECK(refusal("u[0] := 0\nu[i-1] - 2u[i] + u[i+1] = 0 for i in 1..50") ==
        "2:18 u[51] is used, but has no equation (where i = 50)");
  CHECK(refusal("x[i] = sum(x[j] for j in 1..3) for i in 1..2") ==
        "1:12 x[3] is used, but has no equation (where i = 1, j = 3)");
  CHECK(refusal("x[i] = 1 for i in 1..2\nx[i] > 0 for i in 1..3") ==
        "2:1 x[3] is used, but has no equation (where i = 3)");
  CHECK(refusal("t := [1, 2]\nx[i] = t[i] for i in 1..3") ==
        "2:8 the list 't' has no item t[3] (where i = 3)");
  CHECK(refusal("x[i/2] = 1 for i in 2..3") ==
        "1:2 the index of 'x' is not a whole number (where i = 3)");
  CHECK(refusal("x[i] = 1/(i - 2) for i in 1..3").ends_with("(where i = 2)"));
  CHECK(refusal("x = sum(log(i) for i in 0..3)").ends_with("(where i = 0)"));
  CHECK(refusal("x[i] = mod(1, i) for i in 0..1") ==
        "1:8 'mod' is not read with these arguments (where i = 0)");
  CHECK(refusal("x[i] = 1 for i in 1..n") ==
        "1:22 the end 'n' of this range is not a whole number below 10^9");
  CHECK(refusal("x[i] = 1 for i in 1:3") == "1:19 this is not a range");
  CHECK(refusal("n := 3; x[i] = 1 for i in 1:n") == "1:27 this is not a range");
  CHECK(refusal("x[i] = 1 for i in range(3)") == "1:19 this is not a range");
  CHECK(refusal("x[i] = 1 for i in 1...3") == "1:19 this is not a range");
  CHECK(refusal("x[i] = 1 for i in 1..2..9") == "1:19 this is not a range");
  CHECK(refusal("x[i] = sum(i for i in 1..2) for i in 1..2") ==
        "1:18 'i' is the index of an outer loop already (where i = 1)");
  const std::string limit = "the number of steps in all loops exceeds the limit of 500000";
  CHECK(refusal("x = sum(1 for i in 1..10^8)") == "1:20 " + limit);
  CHECK(refusal("x = 1 for i in 1..10^5 for j in 1..10^5") == "1:33 " + limit + " (where i = 5)");
}

TEST_CASE("a loop that runs past a boundary value gets a warning, and a recurrence none") {
  CHECK(as_read("u[0] := 0; u[3] := 0\nu[i-1] + u[i] + u[i+1] = 1 for i in 1..3")
            .find("u[4] is used, but has no equation (where i = 3), and lies beyond the value of "
                  "u[3]") != std::string::npos);
  CHECK(parse("u[0] := 1; step: u[i+1] = 2u[i] for i in 0..3").warnings().empty());
}

TEST_CASE("a list of numbers needs no blanks, unless some of its commas have them") {
  CHECK(parse("t := [0,0.5,1]; x = t[2]").warnings().empty());
  CHECK(parse("t := [0,5, 1,5]; x = t[2]").warnings().at(0).find("ending a number") !=
        std::string::npos);
}

TEST_CASE("a value that is set overrides a number, and may be the end of a range") {
  const Inputs two{.set = {{"n", "2"}}};
  CHECK(with_inputs("n := 1; m := 2n; x[i] = m for i in 1..n", two) ==
        "x[1] x[2]: x[1] - 4; x[2] - 4");
  CHECK(with_inputs("x[i] = n for i in 2..n", two) == "x[2]: x[2] - 2");
  CHECK(with_inputs("u[0] := 0; x = u[0]", {.set = {{"u[0]", "3"}}}) == "x: x - 3");
  CHECK(with_inputs("n := y; x = n", two) ==
        "0:0 a value is given for 'n', which the equations do not have");
}

TEST_CASE("a table gives the same lists however it is saved") {
  const std::string text = "x[i] = t[i] + y[i] for i in 1..length(t)";
  const std::string expected = summary(parse("x[1] = 2.5; x[2] = 1"));
  for (const std::string table :
       {"t,y\n0.5,2\n2,-1\n", "t;y\r\n0,5;2\r\n2;-1\r\n", "y\tt\n2\t0.5\n-1\t2",
        "Run 3\n\nt (s),y (m),note\n0.5,2,first\n,,\n\n2,-1,\n", "\xEF\xBB\xBFT,Y\n0.5,2\n2,-1",
        "i,\"t\",\"y\"\n7,\"0,5\",\"2\"\n8,2,-1",
        "| t | y |\n|---|---|\n| 1/2 | 2 |\n| 2 | -1 |"}) {
    CAPTURE(table);
    CHECK(with_inputs(text, {.data = table}) == expected);
  }
  CHECK(with_inputs(text, {.data = "t,y\n1,2\n3,"}) == "3:3 row 3: there is no value for 'y'");
  CHECK(with_inputs(text, {.data = "t y z\n1 2 5\n2   3"}) ==
        "3:6 row 3: it has fewer than the header's 3 cells");
  CHECK(with_inputs(text, {.data = "t y z\n2   3\n1 2 5"}) ==
        "2:6 row 2: it has fewer than the header's 3 cells");
  CHECK(with_inputs(text, {.data = "t y z\n1 2 NaN\n2   3\n1 2 5"}) ==
        "3:6 row 3: it has fewer than the header's 3 cells");
  CHECK(with_inputs(text, {.data = "t y note\n0.5 2 first\n2 -1"}) == expected);
  CHECK(with_inputs(text, {.data = "1,2"}) ==
        "0:0 no column of the table is headed by a list of the text (t, x, y)");
  CHECK(with_inputs("t[1] := 2; x = t[1]", {.data = "t\n1"}) ==
        "1:1 't' is a column of the table already");
}

}  // namespace
}  // namespace isoroot::reading

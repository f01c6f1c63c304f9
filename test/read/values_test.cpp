#include <doctest/doctest.h>

#include <random>

#include "poly/sum.hpp"
#include "poly/system_access.hpp"
#include "read/read.hpp"
#include "reading.hpp"

namespace isoroot::reading {
namespace {

struct Formula {
  std::string text;
  Rational value;
};

// A formula in x, y and z, with its value at `point` worked out without expanding it.
Formula random_formula(std::mt19937_64& rng, const std::vector<Rational>& point, int depth) {
  if (depth == 0) {
    const std::size_t k = rng() % 4;
    const int above = static_cast<int>(rng() % 19) - 9;
    const int below = static_cast<int>(rng() % 4) + 1;
    Formula term{std::to_string(above), ratio(above, below)};
    term.text.append("/").append(std::to_string(below));
    if (k < 3) {
      term.text.append("*").append(1, "xyz"[k]);
      term.value *= point[k];
    }
    return term;
  }
  const Formula a = random_formula(rng, point, depth - 1);
  const Formula b = random_formula(rng, point, depth - 1);
  const std::uint64_t choice = rng() % (depth == 3 ? 6 : 3);
  if (choice == 0) return {a.text + " + " + b.text, a.value + b.value};
  if (choice == 1) return {a.text + " - (" + b.text + ")", a.value - b.value};
  if (choice == 2) return {"(" + a.text + ")(" + b.text + ")", a.value * b.value};
  const std::uint64_t exponent = rng() % 7;
  Formula power{"(" + a.text + " + " + b.text + ")^" + std::to_string(exponent), 1};
  for (std::uint64_t k = 0; k < exponent; ++k) power.value *= a.value + b.value;
  return power;
}

// The zeros in x and y, as in "1 0, 2 -1/2; ...".
std::string zeros_in(std::string_view text) {
  std::string result;
  for (const auto& zero : read_zeros(text, {"x", "y"})) {
    for (const auto& [real, imaginary] : zero) {
      result.append(real.str()).append(" ").append(imaginary.str()).append(", ");
    }
    result[result.size() - 2] = ';';
  }
  return result.substr(0, result.size() - 2);
}

std::string zeros_fault(std::string_view text) {
  return fault_of([&] { return zeros_in(text); });
}

std::string solution_block(const std::string& coordinates) {
  return "solution 1 :    start residual :  1.1E-16   #iterations : 1   success\n"
         "t :  1.00000000000000E+00   0.00000000000000E+00\nm : 1\nthe solution for t :\n" +
         coordinates + "== err :  7.793E-17 = rco :  3.999E-01 = res :  1.110E-16 ==\n";
}

}  // namespace

TEST_CASE("an expansion has the value of its formula, and is written so that it reads back") {
  const std::vector<Rational> point{ratio(17, 3), Rational(-101), Rational(1009)};
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    std::mt19937_64 rng{seed};
    const Formula formula = random_formula(rng, point, 3);
    CAPTURE(formula.text);
    const System system = parse("variables x, y, z\n" + formula.text);
    const std::vector<Polynomial>& equations = SystemAccess::exact(system).equations;
    REQUIRE(evaluate(equations.at(0), point) == formula.value);
    const System again = parse(system.to_string());
    REQUIRE(SystemAccess::exact(again).equations == equations);
  }
}

TEST_CASE("a power takes work in proportion to its expansion") {
  const auto power_within = [](std::int64_t work) {
    expr::Meter meter(work);
    expr::Sum sum({}, {1}, meter);
    sum.add({{{0, 1}}, {1}, meter}, meter);
    sum.raise(1000, meter);
    return std::move(sum).to_polynomial();
  };
  const Polynomial p = power_within(2'000'000);
  CHECK(p.terms().size() == 1001);
  CHECK(evaluate(p, std::vector<Rational>{2}) == Rational(pow(Integer(3), 1000)));
  CHECK(fault_of([&] { return power_within(100'000); }) ==
        "0:0 the arithmetic needed to expand this exceeds the limit on work");
}

TEST_CASE("one number is read exactly") {
  CHECK(read_number("010") == 10);
  CHECK(read_number(" -0.0625 ") == ratio(-1, 16));
  CHECK(read_number("+1200.e-3") == ratio(6, 5));
  CHECK(read_number("1.5/0.09") == ratio(50, 3));
  CHECK(read_number("0e999999999999") == 0);
  CHECK(read_number("1E-400") == ratio(1, pow(Integer(10), 400)));
  CHECK(read_number(repeated("9", 30) + '.' + repeated("9", 24)) ==
        ratio(pow(Integer(10), 54) - 1, pow(Integer(10), 24)));
  for (const std::string text : {"", "-", ".", "1e", "1,5", "--1", "1/", "0x10", "1 2", "1#"}) {
    CHECK(fault_of([&] { return read_number(text); }) == "0:0 '" + text + "' is not a number");
  }
  CHECK(fault_of([] { return read_number("1/0"); }) == "0:0 this divides by zero");
}

TEST_CASE("zeros come from every PHCpack solution list but a start system's") {
  const std::string head = "2 2\n x - 1;\n y - 2;\nTHE SOLUTIONS :\n\n1 2\n=========\n";
  const std::string first = solution_block(" x : 9.0 9.0\n y : 9.0 9.0\n");
  const std::string last = solution_block(" y : -2.5E-01   1.0E+01\n x :  1.0E+00  -0.0E+00\n");
  CHECK(zeros_in(head + first + head + last + "=========\nA list of 1 solutions\n") ==
        "9 9, 9 9; 1 0, -1/4 10");
  CHECK(zeros_in("START SOLUTIONS : \n\n1 2\n=========\n" + first + head + last) == "1 0, -1/4 10");
  CHECK(zeros_in(first + last) == "9 9, 9 9; 1 0, -1/4 10");
  CHECK(zeros_in("THE SOLUTIONS :\n0 2\n=========\n").empty());
  CHECK(zeros_fault(head) == "6:1 the list should have '1' solutions, but has 0");
  CHECK(zeros_fault(solution_block(" x : 1 0\n")) == "4:1 the unknown 'y' is missing here");
  CHECK(zeros_fault(solution_block(" z : 1 0\n")) == "5:2 'z' is not an unknown of the system");
  CHECK(zeros_fault(solution_block(" x : NaN 0\n")) == "5:6 expected a finite number, not 'NaN'");
}

TEST_CASE("zeros come from Bertini's solution files") {
  CHECK(zeros_in("2  \n\n1e0 2e0\n3 4\n\n5 6;\n7 8;\n") == "1 2, 3 4; 5 6, 7 8");
  CHECK(zeros_in("1\n\n17\n1 2\n3 4\n") == "1 2, 3 4");
  CHECK(zeros_in("0\n").empty());
  CHECK(zeros_fault("2\n\n1 2\n3 4\n") ==
        "1:1 a Bertini file that begins with '2' should have 4 coordinates");
}

TEST_CASE("a table is read as programs and spreadsheets save it") {
  for (const std::string table :
       {"x,x lower,x upper,y,y lower,y upper,on border\n1.5,1,2,-2,-3,-1,false",
        "\"x\",\"y\"\n\"1.5\",\"-2\"", ",y,x\n0,-2,1.5\n,,\n", ",0,1\n0,1.5,-2",
        "sep=;\nThe roots;;\nx;note;y\n1,5;\"a;b\";-2,0", "x\ty\n1,5\t-2", "\"1,5\",\"-2\"",
        "#### one\n# Really!\n[x, y]\n[1.5, -2]"}) {
    CAPTURE(table);
    CHECK(zeros_in(table) == "3/2 0, -2 0");
  }
  CHECK(zeros_in("x,x lower,x imaginary,x imaginary lower,y,y imaginary\n1,0,2,0,3,4") ==
        "1 2, 3 4");
  CHECK(zeros_fault("1,2\n#DIV/0!,3") == "2:1 '#DIV/0!' is a spreadsheet's error, not a number");
  CHECK(zeros_fault("x,y\n1,#N/A") == "2:3 '#N/A' is a spreadsheet's error, not a number");
  CHECK(zeros_in("Y,X\n1,2") == "2 0, 1 0");
  CHECK(zeros_fault("1,(2.5)") == "1:3 '(2.5)' may be an accountant's negative number");
  CHECK(zeros_fault("1;2\n####;3") == "2:1 '####' is a spreadsheet's error, not a number");
  CHECK(zeros_fault("x,y,note\n1,,2") == "2:1 this line does not have 2 entries");
}

TEST_CASE("zeros come from a table") {
  CHECK(zeros_in("# two\r\n1 -2\r\n\r\n0.5\t1/3\r\n") == "1 0, -2 0; 1/2 0, 1/3 0");
  CHECK(zeros_in("1,2,3,-4") == "1 2, 3 -4");
  CHECK(zeros_in("1.5-2i; -i\n[1 + 2im, 3 - 4*I]\n(1+2j) 3\n1 -2i") ==
        "3/2 -2, 0 -1; 1 2, 3 -4; 1 2, 3 0; 1 0, 0 -2");
  CHECK(zeros_in("\"y\",x\n1,2") == "2 0, 1 0");
  CHECK(zeros_in("re(y) im(y) x_re x_im\n1 2 3 4") == "3 4, 1 2");
  CHECK(zeros_fault("1 2\n1 2 3 4") == "2:1 this line does not have 2 entries");
  CHECK(zeros_fault("1 2 3") == "1:1 this line does not have 2 entries");
  CHECK(zeros_fault("1,5;2,5") == "1:2 '1,5' may hold a decimal comma");
  CHECK(zeros_fault("1 - 2") == "1:3 this is neither a new column nor an imaginary part");
  CHECK(zeros_fault("x z\n1 2") == "1:3 'z' is not an unknown of the system");
  CHECK(zeros_fault("") == "1:1 there is no zero");
}

}  // namespace isoroot::reading

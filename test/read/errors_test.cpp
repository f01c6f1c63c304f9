#include <doctest/doctest.h>

#include "reading.hpp"

namespace isoroot::reading {
namespace {

InputError error_in(std::string_view text) {
  try {
    static_cast<void>(parse(text));
  } catch (const InputError& error) {
    return error;
  }
  return {"accepted", ""};
}

std::string sum_of_unknowns(int count) {
  std::string text = "x0";
  for (int k = 1; k < count; ++k) text.append("+x").append(std::to_string(k));
  return text;
}

}  // namespace

TEST_CASE("an error has a place, a fault, a cure and an excerpt") {
  const InputError error = error_in("y = 1\r\n\tθ + sin t - 1\r\n");
  CHECK(error.line == 2);
  CHECK(error.column == 6);
  CHECK(error.fault == "the function 'sin' needs its argument in brackets");
  CHECK(error.cure == "write as in sin(x)^2, or declare the name if it is an unknown");
  CHECK(error.excerpt == " θ + sin t - 1\n     ^");
  CHECK(error.what() == "line 2, column 6: " + error.fault + "; " + error.cure);
  CHECK(InputError("fault", "cure").what() == std::string("fault; cure"));
}

TEST_CASE("an excerpt is short and holds no control character") {
  const std::string terms = repeated("x+", 100);
  CHECK(error_in(terms + "\a" + terms).excerpt ==
        "..." + repeated("x+", 25) + "?" + repeated("x+", 24) + "x...\n" + repeated(" ", 53) + "^");
}

TEST_CASE("what has no meaning is refused at its place") {
  CHECK(refusal("x = NaN") == "1:5 'NaN' is not a finite number");
  CHECK(refusal("x/(1 - 1)") == "1:2 this divides by zero");
  CHECK(refusal("x == 0 || x == 1") == "1:8 '||' offers a choice of equations");
  CHECK(refusal("x = 5%") == "1:6 '%' has no meaning in an equation");
}

TEST_CASE("broken text is refused at its place") {
  CHECK(refusal("") == "1:1 there is no equation");
  CHECK(refusal("# x = 1\n") == "1:1 there is no equation");
  CHECK(refusal("x +\n") == "1:4 the text ends where a number, a name or '(' should come");
  CHECK(refusal("2*(x + 1 = 0") == "1:3 this '(' is not closed");
  CHECK(refusal("2*(x + 1]") == "1:9 expected ')', not ']'");
  CHECK(refusal("x + 1)") == "1:6 expected an operator or the end of the equation, not ')'");
  CHECK(refusal("x = y = 1") == "1:7 this equation has a second '='");
  CHECK(refusal("x 2") == "1:3 an operator is missing before '2'");
  CHECK(refusal("x = 1.2.3") == "1:8 an operator is missing before '.3'");
  CHECK(refusal("x (* y") == "1:3 this comment is never closed");
  CHECK(refusal("x = €") == "1:5 '€' (U+20AC) has no meaning in an equation");
}

TEST_CASE("a format that is not read is named") {
  const auto named = [](const std::string& format) {
    return "this is " + format + ", which is not read";
  };
  CHECK(refusal("! a note\nDegree=2; Real; Monomial;\n-2 0 1") ==
        "1:1 " + named("an MPSolve file"));
  CHECK(refusal("<?xml version=\"1.0\"?>") == "1:1 " + named("XML"));
  CHECK(refusal("<system>x</system>") == "1:1 " + named("XML"));
  CHECK(refusal("% a\n\\begin{align}") == "2:1 " + named("LaTeX"));
  CHECK(refusal("{\n  \"format\": 1") == "1:1 " + named("an answer in JSON"));
  CHECK(refusal("(set-logic QF_NRA)") == "1:1 " + named("SMT-LIB"));
  CHECK(refusal("%PDF-1.7\nx") == "0:0 " + named("a PDF file"));
  CHECK(refusal("x = \\frac{1}{2}") == "1:5 '\\frac' is LaTeX, which is not read");
  CHECK(refusal("x = > 1") == "1:5 expected a number, a name or '(', not '>'");
}

TEST_CASE("each limit admits its stated value and refuses the next") {
  CHECK(as_read("x^10000") == "x: x^10000");
  CHECK(refusal("x^10000*x") == "1:8 the degree exceeds the limit of 10000");
  CHECK(as_read(repeated("(", 200) + "x" + repeated(")", 200)) == "x: x");
  CHECK(refusal(repeated("(", 1'000'000)) ==
        "1:201 the depth of brackets and calls exceeds the limit of 200");
  CHECK(error_in("@var x\n" + repeated("2x^", 100'000)).fault ==
        "the depth of brackets and calls exceeds the limit of 200");
  CHECK(parse(sum_of_unknowns(10'000)).variables().size() == 10'000);
  CHECK(error_in(sum_of_unknowns(10'001)).fault ==
        "the number of unknowns exceeds the limit of 10000");
  CHECK(refusal(repeated("x\n", 50'000)) == "accepted");
  CHECK(refusal(repeated("x\n", 50'001)) ==
        "50001:1 the number of equations exceeds the limit of 50000");
  CHECK(refusal(repeated("x", 200)) == "accepted");
  CHECK(refusal(repeated("x", 201)) ==
        "1:1 the length of a name in bytes exceeds the limit of 200");
  const std::string digits =
      " the number of digits of a numerator or denominator exceeds the limit of 20000";
  CHECK(refusal(repeated("9", 20'000)) == "accepted");
  CHECK(refusal(repeated("9", 20'001)) == "1:1" + digits);
  CHECK(refusal("x + 1e-99999999999999999999") == "1:5" + digits);
  CHECK(refusal("(9^999)^999") == "1:8" + digits);
  CHECK(refusal("1^1000001") == "1:2 an exponent exceeds the limit of 1000000");
}

TEST_CASE("an expansion that grows too large is stopped") {
  CHECK(refusal("(a+b+c+d)^100000") == "1:10 the degree exceeds the limit of 10000");
  CHECK(error_in("(" + sum_of_unknowns(1000) + ")^2").fault ==
        "the number of terms after expansion exceeds the limit of 200000");
  CHECK(refusal("3^40000*(x+y+z+1)^40") ==
        "1:8 the size in MiB after expansion exceeds the limit of 64");
}

TEST_CASE("only the notes after a system may make a file long") {
  const std::string notes = "\n#" + std::string(std::size_t{4} << 20, '.');
  CHECK(as_read("1\n x;" + notes) == "x: x");
  CHECK(refusal("2\n x;" + notes + "\n y;") ==
        "0:0 the size of the system in MiB exceeds the limit of 4");
  CHECK(refusal("x" + notes + "\n y") ==
        "0:0 the size of the system in MiB exceeds the limit of 4");
  CHECK(refusal("1\n x;" + repeated(notes, 4)) ==
        "0:0 the size of the input in MiB exceeds the limit of 16");
}

}  // namespace isoroot::reading

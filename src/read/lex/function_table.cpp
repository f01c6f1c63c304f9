#include "read/lex/function_table.hpp"

#include <algorithm>
#include <map>

#include "read/lex/text.hpp"

namespace isoroot::read {
namespace {

constexpr std::string_view elementary_functions =
    "sin cos tan cot sec csc sinh cosh tanh asin acos atan arcsin arccos arctan exp log ln log2 "
    "log10 sqrt cbrt abs";

constexpr std::string_view further_functions =
    "coth sech csch asinh acosh atanh arcsinh arccosh arctanh erf erfc";
constexpr std::string_view functions_of_several =
    "min max minimum maximum atan2 arctan2 besselj bessely bessel_j bessel_y";

// Well-known functions that are not read, in lower case.
constexpr std::string_view functions_with_cases =
    "sign sgn signum floor ceil ceiling round trunc fix frac "
    "mod rem piecewise heaviside unitstep ifelse clip";
constexpr std::string_view functions_of_structures =
    "det determinant trace inv inverse transpose dot cross sum prod product total mean "
    "norm subs eval evalf int integrate limit table map seq range root hessian numer denom "
    "lhs rhs coeff resultant factor factorial binomial nchoosek conj conjugate real "
    "imag polyval";
constexpr std::string_view special_functions =
    "erfi erfinv gammaln lgamma besseli besselk airy lambertw productlog sinc expm1 log1p exp2 "
    "acot asec acsc arccot arcsec arccsc asind acosd atand "
    "ellipke ellipk ellipe elliptick elliptice normcdf";

const std::vector<Signature>& signature_table() {
  using namespace language;
  using enum Operation;
  using enum Shape;
  constexpr bool repeats = true;
  // Singular has only polynomials, and there a word may be a monomial.
  constexpr Languages most = all & ~singular;
  // The files of polynomial solvers may have erf(1) for an unknown.
  constexpr Languages systems = most & ~(phcpack | msolve | bertini | macaulay2);
  constexpr std::string_view forms =
      "size trig radical sqrt power constant Steps Seconds ratio measure deep extension gaussian";
  static const std::vector<Signature> table{
      {"π \\[Pi] %pi", most, none, pi},
      {"pi", plain | python | julia | matlab | macaulay2, most, pi},
      {"Pi", plain | bertini | maple | mathematica, most, pi},
      {"PI", plain, most, pi},
      {"ℯ ⅇ %e", most, none, e},
      {"E", mathematica | python, none, e},
      {"e", numpy, none, e},
      {"Degree", mathematica, none, degree},

      {"cbrt", sympy | sage, none, principal_cube_root, {expression}},
      {elementary_functions, most, none, elementary, {expression}},
      {"log", mathematica | julia, none, log_base_first, {expression, expression}},
      {"log", python, none, log_base_last, {expression, expression}},
      {"atan arctan", plain | maple | mathematica | julia, none, angle, {expression, expression}},
      {"atan2 arctan2", systems, most, angle, {expression, expression}},
      {further_functions, systems, most, elementary, {expression}},
      {"besselj bessely bessel_j bessel_y", systems, most, bessel, {whole_number, expression}},
      {"besselj0 besselj1 bessely0 bessely1", julia, none, bessel, {expression}},
      {"jv yv", numpy, python, bessel, {whole_number, expression}},
      {"jn yn", numpy, none, bessel, {whole_number, expression}},
      {"j0 j1 y0 y1", numpy, none, bessel, {expression}},
      // NumPy's max takes an axis after its list.
      {"min max", systems & ~numpy, most & ~numpy, extremum, {expression, expression}, repeats},
      {"min_symbolic max_symbolic", sage, python, extremum, {expression, expression}, repeats},
      {"minimum maximum", python, most, extremum, {expression, expression}},
      {"fmin fmax", numpy, none, extremum, {expression, expression}},
      {"min max minimum maximum", systems, most, extremum, {vector}},
      {"CubeRoot", mathematica, most, elementary, {expression}},
      {"sind cosd tand", matlab | julia, most, of_degrees, {expression}},
      {"deg2rad", matlab | julia | python, most, radians, {expression}},
      {"radians", python, most, radians, {expression}},
      {"rad", python, none, radians, {expression}},
      {"pow Pow power", python, most, power, {expression, expression}},
      {"Power", mathematica, most, power, {expression, expression}},
      {"nthroot", matlab, most, real_root, {expression, count}},
      {"surd", maple, most, real_root, {expression, count}},
      {"Surd", mathematica, most, real_root, {expression, count}},
      {"real_root", sympy | sage, none, real_root, {expression, count}},
      {"hypot", matlab | julia | python, most, length, {expression, expression}, repeats},
      // In Maple and Macaulay2, it is the greatest absolute value.
      {"norm Norm", none, most & ~(maple | macaulay2), length, {vector}},
      {"Rational", all, none, quotient, {expression, expression}},
      {"Rational", all, none, identity, {expression}},
      {"Fraction", python, none, quotient, {expression, expression}},
      {"Fraction", python, none, identity, {expression}},

      // It cuts a fraction off.
      {"Integer", python, none, identity, {whole_number}},
      {"S as_expr", python, none, identity, {anything}},
      {"sym", matlab, none, identity, {anything}},
      {"big", julia, none, identity, {expression}},
      {"Thread Evaluate", mathematica, none, identity, {anything}},
      {"expand Expand", all, none, identity, {anything, unknowns}, repeats, forms},
      {"simplify Simplify", all, none, identity, {anything}, !repeats, forms},
      {"factor Factor", all & ~matlab, none, identity, {anything}, !repeats, forms},
      // As in Octave. MATLAB gives the list of the factors, and both do so of a number.
      {"factor", none, matlab, identity, {anything}},
      {"factor", python, none, identity, {expression, unknowns}, repeats},
      {"Poly", python, none, coefficients, {vector, unknown}},
      {"Poly", python, none, identity, {expression, unknowns}, repeats},
      {"Poly", python, none, identity, {relations, unknowns}, repeats},

      {"Matrix list tuple", python, none, identity, {list}},
      {"array", python, none, identity, {list}, !repeats, "float float64 double"},
      {"Matrix", python, none, reshape, {count, count, vector}},
      {"And", python | mathematica, none, join, {relations}, repeats},
      {"ideal", all, none, join, {anything}, repeats},
      {"vcat", julia, none, join, {anything}, repeats},
      {"Join", mathematica, none, join, {list}, repeats},
      {"Flatten", mathematica, none, flatten, {anything}},
      {"Flatten", mathematica, none, flatten, {list, count}},

      {"diff", macaulay2, none, derivative_of_last, {unknown, anything}},
      {"diff derivative", all & ~macaulay2, none, derivative, {anything, step, step}, repeats},
      {"diff derivative", all & ~macaulay2, none, derivative, {expression}},
      // Oscar takes that number for the index of an unknown.
      {"diff derivative", all & ~(macaulay2 | julia), none, derivative, {expression, count}},
      {"diff", matlab, none, derivative_by_last, {anything, count, unknown}},
      {"diff derivative", maple | sage, none, derivative, {anything, unknowns}, repeats},
      {"D", mathematica, none, derivative, {anything, braced_step}, repeats},
      {"gradient Grad differentiate", all, none, gradient, {expression, unknowns}},
      {"gradient", all, none, derivative, {expression}},
      {"differentiate", all, none, derivative, {anything, step, step}, repeats},
      {"jacobian", all, none, jacobian, {expression, unknowns}},
      {"jacobian", all, none, jacobian, {vector, unknowns}},
      {"jacobian", all, none, derivative, {expression}},
  };
  return table;
}

using RowsByName = std::multimap<std::string_view, const Signature*>;

RowsByName rows_by_name() {
  RowsByName rows;
  for (const Signature& row : signature_table()) {
    for (std::size_t at = 0; at < row.names.size();) {
      const std::string_view name = row.names.substr(at, row.names.find(' ', at) - at);
      rows.emplace(name, &row);
      at += name.size() + 1;
    }
  }
  return rows;
}

std::string_view shape_in_words(Shape shape) {
  switch (shape) {
    case Shape::whole_number:
      return "a whole number";
    case Shape::count:
      return "a positive whole number";
    case Shape::unknown:
      return "an unknown";
    case Shape::unknowns:
      return "unknowns";
    case Shape::vector:
      return "one row of expressions";
    case Shape::list:
      return "a list";
    case Shape::relations:
      return "equations or conditions";
    case Shape::step:
      return "unknowns, each perhaps with an order after it";
    case Shape::braced_step:
      return "steps such as x, {x, 2} or {{x, y}}";
    default:
      return "an expression";
  }
}

}  // namespace

std::vector<const Signature*> signatures_of(std::string_view name, Languages language) {
  const std::string spelling =
      is_function(name) || gives_way(name) ? in_lower_case(name) : std::string(name);
  std::vector<const Signature*> rows;
  static const RowsByName all = rows_by_name();
  for (auto [entry, end] = all.equal_range(spelling); entry != end; ++entry) {
    const Signature* const row = entry->second;
    if (((row->own | row->borrowed) & language) != 0) rows.push_back(row);
  }
  return rows;
}

std::string shapes_in_words(const Signature& signature) {
  const auto count = static_cast<std::size_t>(std::ranges::find(signature.shapes, Shape::absent) -
                                              signature.shapes.begin());
  if (signature.shapes == std::array{Shape::expression, Shape::expression, Shape::absent}) {
    return signature.repeats ? "expressions" : "two expressions";
  }
  std::string words(shape_in_words(signature.shapes[0]));
  for (std::size_t k = 1; k < count; ++k) {
    const bool is_repeated = signature.repeats && k + 1 == count;
    if (is_repeated && signature.shapes[k] == signature.shapes[k - 1]) break;
    words.append(is_repeated ? " and any " : " and ").append(shape_in_words(signature.shapes[k]));
  }
  return count == 1 && !signature.repeats ? "just " + words : words;
}

bool is_function(std::string_view name) {
  if (name.size() < 2 || name.size() > 8) return false;
  const std::string lower = in_lower_case(name);
  return is_among(lower, elementary_functions) || is_among(lower, "sign floor ceil conj");
}

bool gives_way(std::string_view name) {
  if (name.size() < 3 || name.size() > 8) return false;
  const std::string lower = in_lower_case(name);
  return is_among(lower, further_functions) || is_among(lower, functions_of_several);
}

std::string_view cure_for_function(std::string_view name) {
  const std::string lower = in_lower_case(name);
  if (is_among(lower, functions_with_cases)) {
    return "write out what it gives; if that varies, solve once for each case, with its conditions";
  }
  if (is_among(lower, functions_of_structures)) {
    return "write out what it gives";
  }
  if (is_among(lower, special_functions)) {
    return "write it in terms of the functions that are read, or its value as a decimal if it is a "
           "constant";
  }
  return {};
}

}  // namespace isoroot::read

#include "expr/function.hpp"

#include <algorithm>
#include <array>

namespace isoroot {
namespace {

constexpr std::array<std::string_view, static_cast<std::size_t>(Function::pi) + 1> function_names =
    {"",      "",      "cbrt", "abs",  "sin",     "cos",     "tan",  "exp",
     "log",   "asin",  "acos", "atan", "sinh",    "cosh",    "tanh", "asinh",
     "acosh", "atanh", "erf",  "erfc", "besselj", "bessely", "pi"};
static_assert(function_names.back() == "pi", "each Function has its name here, in their order");

}  // namespace

std::string name_of(Function function) {
  return std::string(function_names.at(static_cast<std::size_t>(function)));
}

std::optional<Function> function_named(std::string_view name) {
  const auto* const found = std::ranges::find(function_names, name);
  if (name.empty() || found == function_names.end()) return std::nullopt;
  return static_cast<Function>(found - function_names.begin());
}

}  // namespace isoroot

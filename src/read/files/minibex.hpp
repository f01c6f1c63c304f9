// Files in Minibex, the language of ibex.
//
//   file       = ["constants" {declaration}] {function} "variables" {declaration} {function}
//                "constraints" {statement} "end"
//   function   = "function" name "(" name size {"," name size} ")" {name "=" sum ";"}
//                "return" sum "end"
//   statement  = "for" name "=" sum ":" sum ";" {statement} "end" | new-name "=" sum | constraint
//   constraint = sum ("=" | "<" | "<=" | ">" | ">=" | "in") sum | "(" constraint ")"
#pragma once

#include <string_view>
#include <vector>

#include "read/model/grammar.hpp"

namespace isoroot::read {

/// Whether the text begins with a block of Minibex, and has the others as no other syntax could.
[[nodiscard]] bool is_minibex(std::string_view text);

/// The constraints, and then the ranges of the variables as conditions.
[[nodiscard]] std::vector<Item> read_minibex(Grammar& grammar);

}  // namespace isoroot::read

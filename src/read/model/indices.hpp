// Indices in plain text: u[i + 1], the items of lists, sum, prod, length and mod, and the values
// and lists that come from outside. Each form takes only what has no other reading.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "read/model/grammar.hpp"

namespace isoroot::read {

/// Whether this text may have them: it is plain, and no program.
[[nodiscard]] bool reads_indices(const Grammar& grammar);

/// Takes the index of a loop, a name with indices, or a call of the four. Or else nothing.
[[nodiscard]] std::optional<Value> take_indexed(Grammar& grammar);
/// Takes the next statement if it is such as u[n + 1] := 0.
bool take_indexed_definition(Grammar& grammar);

/// Makes a column of a table a list.
void define_column(Grammar& grammar, const std::string& name,
                   const std::vector<std::string>& numbers);
/// Puts a value that is set, or the varied parameter, in the place of a number. Refuses to define a
/// column anew.
void apply_inputs(Grammar& grammar, const std::string& name, Definition& definition);

}  // namespace isoroot::read

// Writes a Model as text that `parse` reads back in the same form.
#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "expr/model.hpp"
#include "poly/written_system.hpp"

namespace isoroot::read {

/// Parts that share others can double in length at each level, so longer ones get a name.
inline constexpr std::size_t longest_inline_part = 200;

/// Names that no unknown or parameter of a system has.
class FreeNames {
 public:
  explicit FreeNames(const WrittenSystem& system);

  /// An unknown may have the name of a function, which is then written with capitals.
  [[nodiscard]] std::string spelling(const std::string& function) const;
  /// For a definition.
  [[nodiscard]] std::string new_name();

 private:
  std::set<std::string> taken_;
  int named_ = 0;
};

/// The line that says `side` is 0: as a rate, if equation k of the model is one.
[[nodiscard]] std::string equation_text(const expr::Model* model, std::size_t k,
                                        const std::string& side);
/// Such as " > 0" and a line break.
[[nodiscard]] std::string_view end_of_condition(Relation relation);

/// Definitions, the objective, equations and conditions, one to a line.
[[nodiscard]] std::string text_of(const expr::Model& model, FreeNames names);

/// For people: each condition with its two sides, or its number and line if that would be long.
[[nodiscard]] std::vector<std::string> condition_texts(const expr::Model& model, FreeNames names);

}  // namespace isoroot::read

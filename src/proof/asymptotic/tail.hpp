// Clears the far end of an unbounded side of a box, by the theorem of expanded_model.hpp.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "base/budget.hpp"
#include "expr/model.hpp"
#include "proof/exclude/contractor.hpp"

namespace isoroot {

/// A closed box that holds no root of the model it was proved for.
class RootFreeBox {
 public:
  [[nodiscard]] const std::vector<Ends>& sides() const { return sides_; }

 private:
  explicit RootFreeBox(std::vector<Ends> sides) : sides_(std::move(sides)) {}
  friend struct Tail;
  std::vector<Ends> sides_;
};

struct Tail {
  /// The box has a side for each variable, and side j is unbounded in that direction. Failure says
  /// nothing about it.
  [[nodiscard]] static Tail clear(const expr::Model& model, const std::vector<Ends>& box,
                                  std::size_t j, bool upward, Budget& budget);

  /// The box, with side j cut to [S, inf) or (-inf, -S] for a small S >= 4.
  std::optional<RootFreeBox> cleared;
  bool oscillates = false;  ///< A guess, after a failure: the roots go on for ever.
};

}  // namespace isoroot

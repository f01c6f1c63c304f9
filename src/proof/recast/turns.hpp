// Which copies of each angle are wanted; see "Angles" in docs/written.md.
//
// The conditions are linear in the angles. Eliminating all angles but one (Fourier and Motzkin)
// leaves the limits that they put on that one, also through chains such as 0 < a < b < 7.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "proof/recast/symbols.hpp"

namespace isoroot::recast {

struct AngleRange {
  /// The lower and the upper limits, as polynomials in earlier angles and in symbols that are no
  /// angles. Every wanted copy lies within all of them. Each side has one, and its first is a
  /// constant if any is.
  std::array<std::vector<Polynomial>, 2> limits;
  /// The ends that nobody wrote. They make the range one turn, unless an option gave the other.
  std::vector<Inequality> unwritten = {};
  std::string text = {};  ///< Of a range with such ends, as in "(-pi, pi]".
};

/// The ranges of all angles of a system.
class Turns {
 public:
  /// `of_options` are the limits that --box gives the angles, and `conditions` all others. Throws
  /// NeedsValues where the answer depends on a parameter, and as `check_copies` does.
  Turns(Symbols& symbols, const std::vector<std::optional<AngleUnit>>& units,
        const std::vector<Inequality>& conditions, const std::vector<Inequality>& of_options,
        bool wants_whole_turns);

  [[nodiscard]] const AngleRange& range_of(std::uint32_t angle) const { return ranges_.at(angle); }
  /// For a linear function of the angles: true proves that it is below 2 pi all over their ranges.
  [[nodiscard]] bool stays_below_a_turn(Polynomial p) const;

 private:
  struct Limit {
    Polynomial value;
    bool is_strict = false;
  };
  /// On one side of one angle.
  struct Limits {
    std::optional<Limit> constant;  // The tightest, as far as enclosures tell.
    std::vector<Limit> varying;
    [[nodiscard]] std::vector<Limit> all() const;
  };
  using Sides = std::array<Limits, 2>;

  [[nodiscard]] bool is_angle(std::uint32_t k) const { return symbols_[k].role == Role::angle; }
  /// 0 also where the enclosure of the constant does not tell.
  [[nodiscard]] int plain_sign(const Polynomial& constant) const;
  [[nodiscard]] bool is_plainly_positive(const Polynomial& constant, bool or_zero) const;
  /// Removes the conditions on that angle from the list, and solves them for it.
  [[nodiscard]] Sides take_limits(std::vector<Inequality>& conditions, std::uint32_t angle);
  void eliminate(std::vector<Inequality>& conditions, std::uint32_t angle);
  void add_limits_by_earlier_angles(std::uint32_t angle, std::vector<Inequality> conditions);
  void close_range(std::uint32_t angle, const AngleUnit& unit, Sides sides,
                   const Sides& of_options);
  /// Empty unless it is a short fraction plus a short multiple of pi.
  [[nodiscard]] std::string text_of(const Polynomial& constant) const;

  Symbols& symbols_;
  bool wants_whole_turns_;
  std::map<std::uint32_t, AngleRange> ranges_;
  std::map<std::uint32_t, std::array<std::optional<Limit>, 2>> constant_ends_;
};

/// Throws InputError if one root would have so many copies, over all its angles, that they could
/// not be listed in any reasonable time.
void check_copies(const Float& copies);

}  // namespace isoroot::recast

// The real roots for every value of one parameter in a range; see docs/ranges.md.
//
//   const isoroot::RangeResult result =
//       isoroot::solve_range(isoroot::parse("x' = a + x - x^3"), {"a", "-1", "1"});
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "isoroot/options.hpp"
#include "isoroot/result.hpp"
#include "isoroot/system.hpp"

namespace isoroot {

/// At every value in its range, ends included, there are exactly `count` distinct real roots in the
/// region. That is always proved.
struct Piece {
  Side range;
  std::uint64_t count = 0;
  /// With rates, if it is proved: exactly so many are stable, and all the others are unstable.
  std::optional<std::uint64_t> stable = {};
};

/// A range as narrow as the digits ask, in which something is proved to happen.
struct Event {
  enum class Kind {
    fold,      ///< A branch turns back.
    crossing,  ///< Branches meet.
    hopf,      ///< A pair of eigenvalues is on the imaginary axis.
    border,    ///< A root meets the border of the region, the edge of a domain or a corner.
    infinity,  ///< A root escapes to infinity.
    other
  };
  Side range;
  Kind kind = Kind::other;
  /// Each place where it is known to happen, with a side for each unknown.
  std::vector<std::vector<Side>> boxes = {};
};

/// A part of the curve of roots, of one stability. It is for drawing, and proves nothing.
struct Branch {
  std::optional<bool> stable = {};
  /// In order along the curve. Each is the parameter and then the unknowns.
  std::vector<std::vector<double>> points = {};
};

/// A range in which the number of roots, or that of the stable ones, could not be decided.
struct UnresolvedRange {
  Side range;
  Unresolved::Kind kind = Unresolved::Kind::path_failure;
  std::string reason = {};  ///< In words.
};

/// Pieces, events and what is unresolved are each sorted, and together they cover the range.
struct RangeResult {
  std::string parameter;
  std::vector<std::string> variables;
  Side range;  ///< As it was asked for, but rounded outward if an end is no decimal.
  Completeness completeness = Completeness::incomplete;  ///< `proved` if nothing is unresolved.
  std::string evidence;                                  ///< The reason for the verdict, in words.
  std::vector<Piece> pieces;
  std::vector<Event> events;
  std::vector<Branch> branches;
  std::vector<UnresolvedRange> unresolved;
  std::vector<Turn> turns;
};

/// `range` names the system's only parameter, or else one of its unknowns, and has both limits.
/// That must leave as many unknowns as equations. The checkpoint, the non-real roots and the
/// explanations of the options are not used. Throws InputError.
[[nodiscard]] RangeResult solve_range(const System& system, const Range& range,
                                      const Options& options = {});

}  // namespace isoroot

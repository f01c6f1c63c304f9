// From equations as written to a polynomial system with conditions; see docs/recasting.md.
//
// Give each auxiliary unknown the value of its call. That takes the real roots of the written
// equations one to one, up to whole turns of the angles, to those real roots of the polynomial
// system that lie on the branches.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "poly/written_system.hpp"
#include "proof/box/region.hpp"
#include "proof/recast/symbols.hpp"
#include "proof/recast/turns.hpp"

namespace isoroot {

/// The lower and the upper limits of one unknown.
using WrittenLimits = std::array<std::vector<PiMultiple>, 2>;

/// What the options ask for.
struct WantedRoots {
  std::vector<WrittenLimits> limits;  ///< For each unknown.
  bool positive = false, list_nonreal = false;
};

struct RecastChoices {
  /// Algebraic constants are unknowns while they multiply the roots by at most this. The others are
  /// enclosed.
  std::uint64_t most_degree = 8;
  /// Gives the conditions, and the calls in them, unknowns of their own. That costs paths, but
  /// removes the curves and the multiple roots that they exclude, and makes their borders exact.
  bool imposes_conditions = false;
  /// Does so for `!=` between angles in any case. Its constant may have to be enclosed, though.
  bool keeps_angles_apart = true;
  /// An angle with one limit gets a whole turn, even if that limit leaves a part of (-pi, pi].
  bool wants_whole_turns = false;
};

struct Recasting {
  struct Angle {
    std::uint32_t unknown = 0;
    std::uint32_t cosine = 0;  ///< Its sine is the next symbol.
    AngleUnit unit;
    recast::AngleRange range = {};
  };

  /// The written unknowns and parameters, with calls in a normal form, of which pi is the first.
  /// The equations include those of the auxiliary unknowns, and the conditions the region.
  WrittenSystem system;
  std::vector<recast::Role> roles;  ///< Of each symbol.
  std::vector<bool> in_equations;  ///< For each symbol: whether the written equations depend on it.
  std::vector<Inequality> branches;  ///< A root that fails one is no root of the written system.
  std::vector<Angle> angles;
  /// The symbols in the order of the polynomial system: its unknowns, the parameters, the rest.
  std::vector<std::uint32_t> order;
  std::vector<std::uint32_t> numbers;  ///< The place of each symbol in that order.
  std::vector<std::string> unknowns;   ///< The names of the polynomial system's.

  /// If set, the only unknown is a root such as (1 + x)^(1/12), and this gives x from it.
  std::optional<Polynomial> eliminated;

  /// If not empty: why the written equations are defined nowhere. Nothing else is then set.
  std::string undefined;
  /// Whether the polynomial system's non-real roots are those of the written one.
  bool is_rational = true;
  double wanted_degree = 1;  ///< The `most_degree` that leaves no algebraic constant enclosed.
  int least_precision = 0;   ///< From it on, every constant has an enclosure.

  /// In the numbering of `order`.
  [[nodiscard]] std::vector<Polynomial> equations() const;
  /// Whether the equations have a constant that is not among their unknowns.
  [[nodiscard]] bool has_enclosed_constants() const;
  /// The angle that is symbol k, or null.
  [[nodiscard]] const Angle* angle_of(std::uint32_t k) const;
  /// The unknown of the polynomial system that is 0 where written unknown j is, or stands for it.
  [[nodiscard]] std::uint32_t stand_in(std::uint32_t j) const;
  /// For each symbol: an enclosure if it is a constant, and else 0.
  [[nodiscard]] Box<Float> constants(int precision) const;
  /// From enclosures of the written unknowns, the parameters and the constants, fills in those of
  /// the auxiliary unknowns. False if one is defined nowhere there, or if a divisor may be 0.
  /// `centred` spends more time on ranges that are far from 0, where terms cancel.
  [[nodiscard]] bool enclose_auxiliaries(Box<Float>& symbols, int precision,
                                         bool centred = false) const;
  /// Puts a box of the polynomial system among the constants and the parameters, and encloses the
  /// calls that only conditions have. One whose branch fails all over the box gets 0.
  void take_unknowns(const Box<Float>& box, Box<Float>& symbols, int precision) const;
};

/// Throws InputError without a polynomial form, or if it is too large. Empty only if there are
/// parameters, and their values are needed first.
[[nodiscard]] std::optional<Recasting> recasting_of(const WrittenSystem& written,
                                                    const WantedRoots& wanted,
                                                    const RecastChoices& choices);

/// Closed ranges of the polynomial system's unknowns, which hold every root that is wanted.
struct RecastRegion : Region {
  bool is_exact = true;          ///< Every real root in their interior is wanted.
  bool has_written_box = false;  ///< Every written unknown has both limits.
};
[[nodiscard]] RecastRegion region_of(const Recasting& recasting);

}  // namespace isoroot

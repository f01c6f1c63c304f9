// What each move of the search may cost. Work is counted, so no verdict depends on the load.
#pragma once

#include <algorithm>
#include <functional>

#include "base/budget.hpp"

namespace isoroot {

constexpr Work milliseconds_of_work(double milliseconds) {
  return static_cast<Work>(milliseconds * 1e6);
}

/// A multiple of some other work, plus a floor for small systems.
struct Share {
  double times = 0;
  Work floor = 0;

  [[nodiscard]] Work of(double work) const {
    return floor + static_cast<Work>(std::min(times * work, 1e18));
  }
};

/// Another engine, which gets a turn before each costly move. It is told what the search expects to
/// have spent by its end, and may end the search by an exception.
using Rival = std::function<void(Work expected)>;

struct Budgets {
  /// Before tracking, of the cheapest start so far. A pilot has shown that most paths diverge, so
  /// the cells are likely to save more than they cost, and they would be wanted for the proof.
  Share first_cells{0.5, milliseconds_of_work(0.3)};
  /// Of the total-degree paths: a first look, which spares sparse systems the pilot.
  Share quick_cells{1.0 / 1000, milliseconds_of_work(0.3)};
  /// As `first_cells`, once one formulation has its cells, since another seldom has far fewer.
  Share other_cells{1.0 / 16, milliseconds_of_work(0.3)};
  /// Of the first pass. A mixed volume that is met is a proof, and spares every other move.
  Share mixed_volumes{1, milliseconds_of_work(20)};
  /// Of the tracking so far and the tracking that the count could spare. Small systems always get
  /// their count, which tells multiple roots and curves from lost paths.
  Share modular_count{0.4, milliseconds_of_work(400)};
  /// Of the tracking: its cap, since a count that takes longer mostly takes far longer.
  Share longest_modular_count{0.15, milliseconds_of_work(2200)};
  /// Of the first pass. It gives a proof, and spares most of that pass and the count modulo a
  /// prime.
  Share symmetric_count{1, milliseconds_of_work(100)};
  /// Of the tracking. Its answer spares the ladder the search for simple roots in a cluster.
  Share distinct_count{2, milliseconds_of_work(2000)};
  /// Of the tracking: a first try, where exclusion is expected to give a proof soon.
  Share rational_count{0.1, milliseconds_of_work(16)};
  /// Of the tracking, where nothing else turns `numerical` into `proved`. That is worth about a
  /// second, and a count that will not end in it mostly gives up within milliseconds.
  Share last_rational_count{0.1, milliseconds_of_work(2400)};
  /// Of the tracking. Multiple roots and surplus equations have no other proof, and it spares the
  /// ladder its hardest paths.
  Share exact_roots{2, milliseconds_of_work(6000)};
  /// Of the tracking: the count over the rationals once exact roots are proved, which exclusion
  /// cannot replace.
  Share count_after_exact_roots{2, milliseconds_of_work(4000)};
  /// A first try at simple roots in exact form, where paths have not led to them.
  Work first_exact_simple_roots = milliseconds_of_work(10);
  /// Of the tracking: a real point of a curve, which changes no verdict.
  Share curve_point{0.1, milliseconds_of_work(50)};
  /// Of the tracking, for the ranks of Macaulay matrices.
  Share local_dimension{0.25, milliseconds_of_work(200)};
  /// Of the first pass: all tracking, while that may find a root or remove a doubt.
  Share ladder{30, milliseconds_of_work(25'000)};
  /// The same beside a curve, where the verdict stays `incomplete` whatever is found.
  Share ladder_beside_curve{2, milliseconds_of_work(700)};
  /// The same for open paths where no count says that a root is lacking. So many paths that they
  /// need more have nearly always ended on a curve.
  Share ladder_without_count{1.2, milliseconds_of_work(3000)};
  /// Of the tracking: a first try of exclusion, which only has to estimate the rest.
  Share exclusion_probe{0.02, milliseconds_of_work(0.3)};
  /// Of the tracking: exclusion where it only turns `numerical` into `proved`. The floor is about
  /// the longest wait that nobody notices.
  Share optional_exclusion{0.05, milliseconds_of_work(250)};
  /// Of its work until then: exclusion alone after an obstacle, when only other roots are at stake.
  Share exclusion_past_obstacle{10, milliseconds_of_work(2000)};
  /// Exclusion alone gives up where it expects to need years, once it has spent enough to tell.
  Work hopeless_exclusion = milliseconds_of_work(1e11);
  Work work_to_tell_hopeless = milliseconds_of_work(10'000);
  /// The longest step of exclusion, so that the progress moves.
  Work exclusion_step = milliseconds_of_work(400);
  /// Exclusion goes first in a bounded region if the homotopy would cost more than this.
  Work cheap_homotopy = milliseconds_of_work(100);
  /// Exclusion in a bounded region before even the start is chosen, where the paths may be many.
  Work exclusion_head_start = milliseconds_of_work(20);
  /// Counts that have no tracking to be set against, as in `certify`.
  Work standalone_count = milliseconds_of_work(2000);
  /// Of the tracking: a bound that holds for the whole enclosures of the constants.
  Share enclosed_bound{2, milliseconds_of_work(200)};
  /// The moves that could give a proof take turns, with growing allowances, until one does.
  bool until_proved = false;
  /// The search ends after the first pass, since something better than its other moves follows.
  bool first_pass_only = false;

  /// For --prove.
  [[nodiscard]] static Budgets for_proof() {
    Budgets budgets;
    budgets.ladder.floor *= 10;
    budgets.ladder_without_count = budgets.ladder;
    budgets.exact_roots.floor *= 10;
    budgets.standalone_count = unlimited_work;
    budgets.until_proved = true;
    return budgets;
  }
};

}  // namespace isoroot

// A contractor narrows boxes without losing a root. Only those that are listed here can be made.
#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <vector>

#include "base/budget.hpp"
#include "proof/exclude/chebyshev_program.hpp"

namespace isoroot {

/// A closed interval. Its ends may be infinite.
struct Ends {
  double lower, upper;
  friend auto operator<=>(const Ends&, const Ends&) = default;  // NOLINT(modernize-use-nullptr)
};

/// A box of a search space.
struct SearchBox {
  std::vector<Ends> sides;
  std::uint32_t cuts = 0;  ///< Between its chart and it.
  bool is_far = false;     ///< A side is unbounded, or the argument of a sine or the like seems so.
  friend bool operator==(const SearchBox&, const SearchBox&) = default;
};

/// What a bisector would do with a box. No claim rests on it.
struct Advice {
  enum class Next : std::uint8_t {
    repeat,  ///< It shrank enough to be contracted again as it is.
    cut,     ///< Across `side`, at the coordinate `at`.
    tiny,    ///< It is too small to cut, and has stopped shrinking.
  };
  Next next = Next::repeat;
  std::uint32_t side = 0;
  double at = 0;
  friend bool operator==(const Advice&, const Advice&) = default;
};

/// A box on its way through a contractor.
struct BoxTrial {
  SearchBox box;
  bool empty = false;  ///< It is proved to hold no root. Then the rest means nothing.
  Advice advice = {};
  Work work = 0;  ///< Beyond what every step costs.
};

/// Takes the finished trials out of the list, and puts new ones in. An empty list ends the run.
using TrialExchange = std::function<void(std::vector<BoxTrial>&)>;

/// Calls `contract(trials, count)` on at most W trials at a time, until the exchange has no more.
template <int W, class Contract>
[[gnu::always_inline]] inline void for_each_batch(const TrialExchange& exchange,
                                                  Contract contract) {
  std::vector<BoxTrial> trials;
  for (exchange(trials); !trials.empty(); exchange(trials)) {
    for (std::size_t first = 0; first < trials.size(); first += W) {
      const std::size_t rest = trials.size() - first;
      contract(&trials[first], rest < W ? static_cast<int>(rest) : W);
    }
  }
}

struct GraphProgram;

/// Code for one instruction set, behind a plain function.
class Contractor {
 public:
  /// By Chebyshev forms, in W lanes. It is defined in chebyshev_contractor.hpp.
  template <int W, class Preconditioner, class Bisector>
  [[nodiscard]] static Contractor chebyshev();
  /// The same, and one for graphs in W lanes. It is defined in proof/graph/graph_contractor.hpp.
  template <int W, class Preconditioner, class Guide>
  [[nodiscard]] Contractor with_graph() const;

  /// Takes one step for each trial that the exchange hands it. Every root of f that was in the
  /// trial's box is still there.
  void run(const ChebyshevProgram& f, const TrialExchange& exchange) const { run_(f, exchange); }
  void run(const GraphProgram& f, const TrialExchange& exchange) const {
    run_on_graph_(f, exchange);
  }

 private:
  using Run = void (*)(const ChebyshevProgram&, const TrialExchange&);
  explicit Contractor(Run function) : run_(function) {}
  Run run_;
  void (*run_on_graph_)(const GraphProgram&, const TrialExchange&) = nullptr;
};

}  // namespace isoroot

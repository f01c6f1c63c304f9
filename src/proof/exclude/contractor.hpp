// A contractor narrows boxes without losing a root. Only those that are listed here can be made.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "proof/exclude/chebyshev_program.hpp"

namespace isoroot {

/// A closed interval. Outside the cube of a search, its ends may be infinite.
struct Ends {
  double lower, upper;
  friend bool operator==(const Ends&, const Ends&) = default;
};

/// A box of the search, in [-1, 1]^n.
struct SearchBox {
  std::vector<Ends> sides;
  std::uint32_t cuts = 0;  ///< Between its chart and it.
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
};

/// Takes the finished trials out of the list, and puts new ones in. An empty list ends the run.
using TrialExchange = std::function<void(std::vector<BoxTrial>&)>;

/// Code for one instruction set, behind a plain function.
class Contractor {
 public:
  /// By Chebyshev forms, in W lanes. It is defined in chebyshev_contractor.hpp.
  template <int W, class Preconditioner, class Bisector>
  [[nodiscard]] static Contractor chebyshev();

  /// Takes one step for each trial that the exchange hands it. Every root of f that was in the
  /// trial's box is still there.
  void run(const ChebyshevProgram& f, const TrialExchange& exchange) const { run_(f, exchange); }

 private:
  using Run = void (*)(const ChebyshevProgram&, const TrialExchange&);
  explicit Contractor(Run function) : run_(function) {}
  Run run_;
};

}  // namespace isoroot

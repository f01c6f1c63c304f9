// The data of one step of branch and prune.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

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

/// A box, which the kernel narrows without losing a root, and what to do with it next.
struct BoxTrial {
  enum class Next : std::uint8_t {
    drop,    ///< It is proved to hold no root. The others are only advice.
    repeat,  ///< It shrank enough to be tried again as it is.
    cut,     ///< Across `side`.
    settle,  ///< It is too small to cut, and has stopped shrinking.
  };
  SearchBox box;
  Next next = Next::repeat;
  std::uint32_t side = 0;
};

/// Takes the finished trials out of the list, and puts new ones in. An empty list ends the kernel.
using TrialExchange = std::function<void(std::vector<BoxTrial>&)>;

}  // namespace isoroot

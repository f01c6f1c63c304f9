// How a number of up to 106 bits is handed to and from the lanes.
#pragma once

namespace isoroot {

/// The sum of its two parts, with `low` below the last place of `high`.
struct TwoDoubles {
  double high = 0, low = 0;
};

}  // namespace isoroot

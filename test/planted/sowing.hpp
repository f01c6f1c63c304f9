// Random equations of all the functions, with roots planted in awkward places.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "planted/oracle.hpp"

namespace isoroot::oracle {

struct Plot {
  std::string text;
  std::vector<Shape> equations;  ///< Each is 0 at a root.
  std::vector<Place> roots;      ///< Those that were planted, all within the range.
  std::vector<Place> decoys;     ///< Points that would be roots, were they in the domain.
  Place lower, upper;            ///< The range; empty if there is none.
  int gap_digits = 0;            ///< Something lies 10^-this from the first root.
};

[[nodiscard]] Plot sow(std::uint64_t seed);

}  // namespace isoroot::oracle

// The sample of a table's rows from which a family learns where its instances are. It decides the
// last digits of the boxes, so every caller takes the same one.
#pragma once

#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "isoroot/family.hpp"

namespace isoroot {

/// Enough for steady quartiles.
inline constexpr std::size_t typical_instances = 64;

/// Reservoir sampling: call it for each row in turn, with its number. `row` gives its values.
template <class Row>
void offer_as_typical(std::vector<Values>& sample, std::uint64_t number, Row row) {
  if (sample.size() < typical_instances) {
    sample.push_back(row());
  } else if (const std::uint64_t place = Random(number).below(number + 1); place < sample.size()) {
    sample[place] = row();
  }
}

}  // namespace isoroot

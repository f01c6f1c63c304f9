// The proof that a side holds exactly one root of a polynomial in one unknown, of any degree.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "poly/polynomial.hpp"
#include "referee/numeral.hpp"

namespace isoroot::referee {

/// For each of the disjoint boxes, if it is proved to hold exactly one root of parts[0], which is
/// simple and not an end: how many parts vanish there. Each part must divide the one before.
[[nodiscard]] std::vector<std::optional<std::uint64_t>> orders_of_roots(
    const std::vector<Polynomial>& parts, const std::vector<PrintedBox>& boxes, const Stop& stop);

}  // namespace isoroot::referee

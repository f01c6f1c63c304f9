// Where the point of a certificate lies.
#pragma once

#include <cstdint>
#include <vector>

#include "base/budget.hpp"
#include "referee/answer.hpp"

namespace isoroot::referee {

/// True proves that the polynomial has a root between the certificate's ends.
[[nodiscard]] bool has_root(const PointSet::Coefficients& p, const RootCertificate& certificate,
                            const Stop& stop);

/// True proves that for every t between the certificate's ends the denominator is not 0, and the
/// point is in the box.
[[nodiscard]] bool lies_in(const PointSet& points, const RootCertificate& certificate,
                           const PrintedBox& box, const Stop& stop);

/// True proves that each side j is shorter than 2^(radius + shifts[j]).
[[nodiscard]] bool is_shorter(const PrintedBox& box, std::int64_t radius,
                              const std::vector<std::int64_t>& shifts);

}  // namespace isoroot::referee

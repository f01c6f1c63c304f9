// Bounds on residuals that follow one pattern, in boxes where Taylor forms fail: at infinity, at
// poles, and where terms become alike while their factors grow without bound. Each term has a
// column of its own (proof/fit/terms.hpp), or some are replaced by columns whose span holds them:
//
//   - k exponentials exp(p[j] t) with rates in a range H. With t counted from one row, they lie in
//     the span of the divided differences in p of the orders j < k. By the formula of Hermite and
//     Genocchi, that of order j is a mean of t^j exp(p t) over p in H. So its ratio between the
//     rows i and h lies in (t[i] / t[h])^j exp(H (t[i] - t[h])). A constant has rate 0;
//   - waves sin(w t + p), which lie in the span of cos(w t) and sin(w t) / w; with a constant, in
//     that of 1, sin(w t) / w and (1 - cos(w t)) / w^2. By Taylor's theorem the last two are t and
//     t^2 / 2 times cos(v t), for some v between 0 and w. If each t is a multiple n of a spacing s,
//     w may be moved by k pi / s, at the price of the signs (-1)^(k n);
//   - a distance |w|, with w[i] = w[l] + D[i]. For the unit vector n of w[l],
//     0 <= |w[i]| - |w[l]| - n . D[i] <= |D[i]|^2 / (2 |w[l]|), and n has an entry of at least
//     1 / sqrt(dimension) in size.
#pragma once

#include "proof/fit/terms.hpp"

namespace isoroot::squares {

/// As ResidualForm::least_norm, over the points of the sides where the rows are defined.
[[nodiscard]] double least_norm_by_spans(const PatternTape& pattern, const std::vector<Ends>& sides,
                                         double level, const FormGuide& guide);

}  // namespace isoroot::squares

// Closed intervals of the parameter with exact ends, and finite unions of them.
#pragma once

#include <vector>

#include "isoroot/result.hpp"
#include "number/interval.hpp"

namespace isoroot::parametric {

struct Span {
  Rational lower, upper;

  [[nodiscard]] Rational width() const { return upper - lower; }
  [[nodiscard]] Rational middle() const { return (lower + upper) / 2; }
  [[nodiscard]] bool holds(const Rational& a) const { return lower <= a && a <= upper; }
  [[nodiscard]] bool holds(const Span& s) const { return lower <= s.lower && s.upper <= upper; }
  [[nodiscard]] bool meets(const Span& s) const { return lower <= s.upper && s.lower <= upper; }
};

[[nodiscard]] Span span_of(const Side& side);
[[nodiscard]] Span hull(const Span& a, const Span& b);
/// With as many bits as its ends need to stay close.
[[nodiscard]] Interval<Float> enclosure_of(const Span& span);
[[nodiscard]] Box<Float> enclosure_of(const std::vector<Side>& box);

/// Sorted and disjoint. None is a single point.
using Spans = std::vector<Span>;

[[nodiscard]] Spans united(Spans spans, Span more);
/// These two leave out single points.
[[nodiscard]] Spans common(const Spans& a, const Spans& b);
[[nodiscard]] Spans without_interior(const Spans& spans, const Span& hole);
[[nodiscard]] bool covers(const Spans& spans, const Span& span);

}  // namespace isoroot::parametric

#include "proof/range/span.hpp"

#include <algorithm>
#include <utility>

#include "number/decimal.hpp"

namespace isoroot::parametric {

Span span_of(const Side& side) {
  return {Decimal::parse(side.lower).to_rational(), Decimal::parse(side.upper).to_rational()};
}

Span hull(const Span& a, const Span& b) {
  return {std::min(a.lower, b.lower), std::max(a.upper, b.upper)};
}

Interval<Float> enclosure_of(const Span& span) {
  const auto bits = static_cast<int>(
      Float::least_precision + std::max(bit_length(top(span.lower)), bit_length(top(span.upper))));
  return {Float::from(span.lower, bits, Round::down), Float::from(span.upper, bits, Round::up)};
}

Box<Float> enclosure_of(const std::vector<Side>& box) {
  Box<Float> sides;
  for (const Side& side : box) sides.push_back(enclosure_of(span_of(side)));
  return sides;
}

Spans united(Spans spans, Span more) {
  const auto meets = [&](const Span& span) { return span.meets(more); };
  for (const Span& span : spans) {
    if (meets(span)) more = hull(more, span);
  }
  std::erase_if(spans, meets);
  const auto place = std::ranges::lower_bound(spans, more.lower, {}, &Span::lower);
  spans.insert(place, std::move(more));
  return spans;
}

Spans common(const Spans& a, const Spans& b) {
  Spans both;
  for (auto p = a.begin(), q = b.begin(); p != a.end() && q != b.end();) {
    Span part{std::max(p->lower, q->lower), std::min(p->upper, q->upper)};
    if (part.lower < part.upper) both.push_back(std::move(part));
    ++(p->upper < q->upper ? p : q);
  }
  return both;
}

Spans without_interior(const Spans& spans, const Span& hole) {
  Spans rest;
  for (const Span& span : spans) {
    if (span.lower < hole.lower) rest.push_back({span.lower, std::min(span.upper, hole.lower)});
    if (hole.upper < span.upper) rest.push_back({std::max(span.lower, hole.upper), span.upper});
  }
  return rest;
}

bool covers(const Spans& spans, const Span& span) {
  return std::ranges::any_of(spans, [&](const Span& part) { return part.holds(span); });
}

}  // namespace isoroot::parametric

#include "range/branches.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "range/continuation.hpp"

namespace isoroot::parametric {
namespace {

// More lines than this would only fill a picture.
constexpr std::size_t most_arcs = 2000;

CurvePoint point_in(const std::vector<Side>& box, double a) {
  CurvePoint point;
  for (const Side& side : box) point.push_back(side.value());
  point.push_back(a);
  return point;
}

std::vector<double> usual_sizes(const std::vector<ProvedPiece>& pieces, std::size_t unknowns) {
  constexpr double negligible = 1e-9;
  std::vector<double> sizes(unknowns);
  for (const ProvedPiece& piece : pieces) {
    for (const RealRoot& root : piece.instance().roots()) {
      for (std::size_t j = 0; j < unknowns; ++j) {
        if (!span_of(root.box[j]).holds(0))
          sizes[j] = std::max({sizes[j], std::abs(root.box[j].value()) / 2, negligible});
      }
    }
  }
  std::ranges::replace(sizes, 0.0, 1.0);
  return sizes;
}

class Tracer {
 public:
  Tracer(const Curve& curve, const std::vector<ProvedPiece>& pieces,
         const std::vector<double>& periods)
      : continuation_(curve, usual_sizes(pieces, curve.unknowns())), periods_(periods) {}

  // Over one piece, between the events at its ends, which may be null.
  void add_arc(const ProvedPiece& piece, const RealRoot& root, const Event* before,
               const Event* after) {
    CurvePoint start = point_in(root.box, piece.instance().value().convert_to<double>());
    if (!std::ranges::all_of(start, [](double x) { return std::isfinite(x); })) return;
    for (std::size_t j = 0; j < root.box.size(); ++j) {
      if (span_of(root.box[j]).holds(0)) start[j] = 0;
    }
    const auto width = piece.span().width().convert_to<double>();
    Branch arc{piece.stable() ? root.stable : std::nullopt,
               half_arc(start, piece.span().lower.convert_to<double>(), width, before)};
    std::ranges::reverse(arc.points);
    const auto rest = half_arc(start, piece.span().upper.convert_to<double>(), width, after);
    arc.points.insert(arc.points.end(), rest.begin() + 1, rest.end());
    if (before != nullptr) ends_[before].push_back(2 * arcs_.size());
    if (after != nullptr) ends_[after].push_back(2 * arcs_.size() + 1);
    arcs_.push_back(std::move(arc));
  }
  [[nodiscard]] std::size_t arcs() const { return arcs_.size(); }

  std::vector<Branch> joined() {
    const std::map<std::size_t, std::size_t> partners = paired_ends();
    std::vector<Branch> branches;
    std::vector<bool> is_used(arcs_.size());
    // The open lines first, each from a free end. What is left are loops.
    for (const bool takes_loops : {false, true}) {
      for (std::size_t first = 0; first < 2 * arcs_.size(); ++first) {
        if (is_used[first / 2] || (partners.contains(first) && !takes_loops)) continue;
        branches.push_back({arcs_[first / 2].stable});
        for (std::size_t end = first; !is_used[end / 2]; end = partners.at(end ^ 1U)) {
          is_used[end / 2] = true;
          std::vector<CurvePoint> points = arcs_[end / 2].points;
          if (end % 2 == 1) std::ranges::reverse(points);
          for (CurvePoint& point : points) append(std::move(point), branches);
          if (!partners.contains(end ^ 1U)) break;
        }
      }
    }
    return branches;
  }

 private:
  // The copy of q that is nearest to p.
  [[nodiscard]] CurvePoint beside(const CurvePoint& p, CurvePoint q) const {
    for (std::size_t j = 0; j < periods_.size(); ++j) {
      if (periods_[j] > 0) q[j] = p[j] + std::remainder(q[j] - p[j], periods_[j]);
    }
    return q;
  }
  [[nodiscard]] double distance(const CurvePoint& p, const CurvePoint& q) const {
    return continuation_.distance(p, beside(p, q));
  }

  // It ends at a place of the event if its last steps close in on that.
  [[nodiscard]] std::vector<CurvePoint> half_arc(const CurvePoint& start, double end, double width,
                                                 const Event* event) const {
    constexpr std::size_t steps_to_look_back = 7;
    constexpr double within_reach = 0.1, rounding = 1e-9;
    std::vector<CurvePoint> points = continuation_.towards(start, end, width);
    CurvePoint last = points.back();
    last.back() = event != nullptr ? event->range.value() : end;
    const CurvePoint& earlier = points[points.size() - std::min(points.size(), steps_to_look_back)];
    for (std::size_t k = 0; event != nullptr && k < event->boxes.size(); ++k) {
      const CurvePoint place = beside(last, point_in(event->boxes[k], last.back()));
      if (distance(last, place) <= distance(earlier, place) / 2 + rounding) {
        points.push_back(place);
        return points;
      }
    }
    const std::optional<CurvePoint> root = continuation_.corrected(last);
    if (root && distance(last, *root) < within_reach) points.push_back(*root);
    return points;
  }

  // Ends are numbered 2 k and 2 k + 1 for arc k. At a crossing, a line goes on before it turns
  // back.
  [[nodiscard]] std::map<std::size_t, std::size_t> paired_ends() const {
    constexpr double coincident = 1e-7;
    const auto point_at = [&](std::size_t end) -> const CurvePoint& {
      return end % 2 == 0 ? arcs_[end / 2].points.front() : arcs_[end / 2].points.back();
    };
    std::map<std::size_t, std::size_t> partners;
    for (const auto& [event, ends] : ends_) {
      for (const bool may_turn : {false, true}) {
        for (const std::size_t p : ends) {
          for (const std::size_t q : ends) {
            if (p >= q || (p % 2 == q % 2) != may_turn || partners.contains(p) ||
                partners.contains(q) || arcs_[p / 2].stable != arcs_[q / 2].stable ||
                point_at(p).back() != point_at(q).back() ||
                distance(point_at(p), point_at(q)) > coincident)
              continue;
            partners[p] = q;
            partners[q] = p;
          }
        }
      }
    }
    return partners;
  }

  // In the form of Branch::points, with angles in their turn. A new branch begins at a seam.
  void append(CurvePoint point, std::vector<Branch>& branches) const {
    constexpr double past_the_seam = 0.5 + 1e-9;
    bool crosses_seam = false;
    const std::vector<CurvePoint>& line = branches.back().points;
    for (std::size_t j = 0; j < periods_.size(); ++j) {
      if (periods_[j] == 0) continue;
      point[j] -= periods_[j] * std::ceil(point[j] / periods_[j] - past_the_seam);
      if (!line.empty() && std::abs(point[j] - line.back()[j + 1]) > periods_[j] / 2)
        crosses_seam = true;
    }
    std::rotate(point.begin(), point.end() - 1, point.end());
    if (!line.empty() && line.back() == point) return;
    if (crosses_seam) branches.push_back({branches.back().stable});
    branches.back().points.push_back(std::move(point));
  }

  Continuation continuation_;
  const std::vector<double>& periods_;
  std::vector<Branch> arcs_;  // Of CurvePoints, by rising parameter.
  std::map<const Event*, std::vector<std::size_t>> ends_;
};

}  // namespace

std::vector<Branch> branches_of(const Curve& curve, const std::vector<ProvedPiece>& pieces,
                                const std::vector<Event>& events,
                                const std::vector<double>& periods, const Stop& stop) {
  Tracer tracer(curve, pieces, periods);
  std::map<Rational, const Event*> by_end;
  for (const Event& event : events) {
    const Span span = span_of(event.range);
    by_end[span.lower] = by_end[span.upper] = &event;
  }
  for (const ProvedPiece& piece : pieces) {
    for (const RealRoot& root : piece.instance().roots()) {
      if (tracer.arcs() == most_arcs || stop.requested()) return tracer.joined();
      tracer.add_arc(piece, root, by_end[piece.span().lower], by_end[piece.span().upper]);
    }
  }
  return tracer.joined();
}

}  // namespace isoroot::parametric

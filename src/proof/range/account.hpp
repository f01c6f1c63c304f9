// The account of a range: where each hypothesis of curve.hpp is proved, and what follows.
//
// Whatever is called, and in whatever order, a span that is noted for a critical system has no root
// of that system; or for a fringe, of the same fringe with some greater size.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "isoroot/range.hpp"
#include "proof/range/curve.hpp"

namespace isoroot::parametric {

/// A root of a critical system.
struct CriticalPoint {
  Cause cause;
  std::vector<Side> box;  ///< The unknowns and the parameter.
  Span at;                ///< Of the parameter.
  bool is_simple = false;
  bool may_be_corner = false;
  /// It is proved to meet every condition, but for the one whose border it is on.
  bool is_in_region = false;
};

/// All the real roots at one value.
class Instance {
 public:
  /// If it is empty, `answer` says why.
  [[nodiscard]] static std::optional<Instance> solve(const Curve& curve, const Rational& a,
                                                     const Solver& solver, Result& answer);
  [[nodiscard]] const Rational& value() const { return value_; }
  [[nodiscard]] const std::vector<RealRoot>& roots() const { return roots_; }
  /// If there are rates, and each root is decided.
  [[nodiscard]] std::optional<std::uint64_t> stable() const { return stable_; }

 private:
  Instance() = default;
  Rational value_;
  std::vector<RealRoot> roots_;
  std::optional<std::uint64_t> stable_;
};

/// Each value in its span has as many roots as the instance has.
class ProvedPiece {
 public:
  [[nodiscard]] const Span& span() const { return span_; }
  [[nodiscard]] const Instance& instance() const { return instance_; }
  /// If set, each value has so many stable roots.
  [[nodiscard]] std::optional<std::uint64_t> stable() const { return stable_; }

 private:
  friend class Account;
  ProvedPiece(Span span, Instance instance, std::optional<std::uint64_t> stable)
      : span_(std::move(span)), instance_(std::move(instance)), stable_(stable) {}
  Span span_;
  Instance instance_;
  std::optional<std::uint64_t> stable_;
};

/// Its span holds a critical point in the region, an escape, or two values whose counts differ.
class ProvedEvent {
 public:
  [[nodiscard]] const Span& span() const { return span_; }

 private:
  friend class Account;
  explicit ProvedEvent(Span span) : span_(std::move(span)) {}
  Span span_;
};

class Account {
 public:
  /// The curve must outlive it. Every span that it is given must lie in the curve's range.
  explicit Account(const Curve& curve) : curve_(curve), cleared_(curve.critical_systems().size()) {}

  [[nodiscard]] const Curve& curve() const { return curve_; }
  [[nodiscard]] const std::vector<CriticalPoint>& points() const { return points_; }
  [[nodiscard]] bool is_cleared(std::size_t k, const Span& span) const {
    return covers(cleared_[k], span);
  }
  /// Where hypotheses 1 to 3 hold, and where all four do.
  [[nodiscard]] Spans regular() const { return cleared_of_all(false); }
  [[nodiscard]] Spans hyperbolic() const { return cleared_of_all(true); }

  /// Solves critical system k over a span. An answer that `lists_all` clears it, but for a little
  /// more than the roots' sides.
  Result examine(std::size_t k, const Span& span, const Solver& solver);
  /// Notes the roots that it has on a face, as in cases.hpp. That clears nothing.
  void examine_face(std::size_t k, const Span& span,
                    const std::map<std::uint32_t, Rational>& values, const Solver& solver);
  /// Clears the fringes of the unknowns if there is no direction in which roots could escape.
  void examine_directions(const Span& span, const Solver& solver);
  /// The h of walls.hpp for the fringes that are not cleared on the span, if they have one.
  [[nodiscard]] std::optional<Expr> height(const Span& span) const;
  /// Clears them by that theorem, or notes an escape. The answer for the wall, if it got so far.
  std::optional<Result> examine_wall(const Span& span, const Solver& solver);

  [[nodiscard]] std::optional<ProvedPiece> piece(const Span& span, const Instance& instance) const;
  /// It looks at those pieces and instances that meet the span.
  [[nodiscard]] std::optional<ProvedEvent> event(const Span& span,
                                                 const std::vector<ProvedPiece>& pieces,
                                                 const std::vector<Instance>& instances) const;
  /// It is `proved` if they cover the range, and with rates each piece has its stable roots.
  [[nodiscard]] Completeness completeness(const std::vector<ProvedPiece>& pieces,
                                          const std::vector<ProvedEvent>& events) const;

 private:
  [[nodiscard]] Spans cleared_of_all(bool with_hopf) const;
  [[nodiscard]] CriticalPoint point_of(const CriticalSystem& system, const RealRoot& root) const;

  const Curve& curve_;
  std::vector<Spans> cleared_;  // For each critical system.
  std::vector<CriticalPoint> points_;
  std::vector<Span> escapes_;  // The roots over each of these are not compact.
};

}  // namespace isoroot::parametric

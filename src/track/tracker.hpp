// Predictor-corrector path tracking with one path in each lane.
//
// All lanes take a step together: a prediction and two Newton steps. Each has its own t, step
// size and state, and no lane's arithmetic depends on another's, so a path's result does not
// depend on its company. A lane that finishes takes the next path at once.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "track/corrector.hpp"
#include "track/predictor.hpp"

#define TUNE(n, v) (getenv("T" #n) ? atof(getenv("T" #n)) : v)
namespace isoroot {
inline namespace ISOROOT_ISA {

template <class Real>
class Tracker {
 public:
  using Scalar = typename Lanes<Real>::Scalar;

  Tracker(const Homotopy<Scalar>& homotopy, const TrackSettings& settings)
      : settings_(settings),
        size_(homotopy.degrees.size() + 1),
        strictness_(static_cast<double>(1U << (3U * settings.care))),
        floor_(inverse_power_of_two<R>(settings.depth)),
        noise_(inverse_power_of_two<R>(settings.precision - 10)),
        corrector_(homotopy, settings),
        predictor_(size_) {}

  /// Follows each path from its t towards 0, and records where and why it ended.
  void run(std::vector<Path<Scalar>>& paths) {
    std::size_t next = 0;
    for (;;) {
      bool busy = false;
      for (int lane = 0; lane < width; ++lane) {
        if (paths_[lane] == nullptr && next < paths.size()) load(lane, paths[next++]);
        busy = busy || paths_[lane] != nullptr;
      }
      if (!busy || settings_.stop.requested()) return;
      step();
    }
  }

 private:
  using C = Complex<Real>;
  using R = Rough<Real>;
  using M = Mask<Real>;
  using Step = typename Corrector<Real>::Step;
  static constexpr int width = Lanes<Real>::width;

  // What the step size aims for; a step that misses by more than `leeway` times is taken again.
  const double aimed_contraction = TUNE(A, 0.04);  // Second Newton step against the first.
  const double aimed_miss = TUNE(B, 0.03);         // First Newton step against the whole move.
  const double aimed_x0_miss = TUNE(C, 0.1);
  const double leeway = TUNE(D, 5);
  const double first_step = TUNE(E, 0.06);  // As a share of t.
  const double most_growth = TUNE(F, 2.5);
  const double landing_share = TUNE(G, 0.85);  // A step this near to t = 0 is stretched to land.
  static constexpr double most_refusals = 8;
  static constexpr double most_polishes = 4;

  void load(int lane, Path<Scalar>& path) {
    paths_[lane] = &path;
    path.status = PathStatus::stalled;
    predictor_.clear(lane, Scalar{0.0});
    for (std::size_t j = 0; j < size_; ++j) {
      set_lane(predictor_.coordinate(j).x.re, lane, path.x[2 * j]);
      set_lane(predictor_.coordinate(j).x.im, lane, path.x[2 * j + 1]);
    }
    corrector_.set_decay(lane, path.decay);
    set_lane(t_, lane, path.t);
    set_lane(next_t_, lane, path.t);
    set_lane(refinements_, lane, Scalar{static_cast<double>(settings_.refinements)});
    set_lane(next_mark_, lane, path.t);
    for (R* counter : {&polishes_, &refusals_, &steps_, &crawls_, &reach_}) {
      set_lane(*counter, lane, Scalar{0.0});
    }
  }

  void step() {
    const M starting = R(0.0) < refinements_;
    const M polishing = R(0.0) < polishes_;
    const R length = t_ - next_t_;
    C* const point = corrector_.point();
    predictor_.predict(length, polishing, point);
    corrector_.set_time(next_t_);
    const Step first = corrector_.newton(false);
    const Step second = corrector_.newton(true);

    const R excess = excess_of(first, second, predictor_.distance_to(point));
    const M good = either(M(excess < R(leeway)), both(starting, M(second.length < R(0.5))));
    const M at_zero = !M(R(0.0) < next_t_);
    const M moved = both(good, !at_zero);
    const M landed = either(polishing, both(good, at_zero));
    predictor_.advance(moved, starting, select(starting, t_ * first_step, length), point,
                       corrector_.tangent());
    t_ = select(moved, next_t_, t_);
    refinements_ = select(moved, larger(refinements_ - 1.0, R(0.0)), refinements_);
    polishes_ = select(landed, polishes_ + 1.0, polishes_);
    refusals_ = select(good, R(0.0), refusals_ + 1.0);
    steps_ = steps_ + 1.0;
    crawls_ = select(length < t_ * 0x1p-10, crawls_ + 1.0, crawls_);

    const Complex<R> valuation = valuation_of_x0();
    plan_next_step(length, excess, good, starting, valuation);
    next_t_ = select(landed, R(0.0), select(R(0.0) < refinements_, t_, next_t_));

    const M polished = both(landed, is_polished(first, second, point));
    const M deep = both(!landed, !either(M(floor_ < t_), M(R(0.0) < refinements_)));
    const M stalled = both(!landed, is_stalled());
    const M to_mark = both(moved, M(t_ < next_mark_));
    next_mark_ = select(to_mark, t_ * 0x1p-6, next_mark_);
    if (lanes_of(either(either(polished, deep), either(stalled, to_mark))) != 0) {
      attend(lanes_of(polished), lanes_of(deep), lanes_of(stalled), lanes_of(to_mark), valuation);
    }
  }

  // How many times too inexact the prediction was. It grows with the step's fourth power.
  R excess_of(const Step& first, const Step& second, const R& move) const {
    // A first step that is nothing beside the move is rounding noise, and need not contract.
    const R contraction = second.length / (first.length + move * (1e-4 / strictness_) + noise_);
    const R miss = first.length / (move + noise_);
    R excess = larger(contraction * (1 / aimed_contraction), miss * (1 / aimed_miss));
    excess = larger(excess, first.relative_x0 * (1 / aimed_x0_miss)) * strictness_;
    return select(excess < R(1e3), larger(excess, R(1e-6)), R(1e3));
  }

  Complex<R> valuation_of_x0() {
    const auto& x0 = predictor_.coordinate(0);
    return rough(x0.d) * reciprocal(rough(x0.x)) * (-t_ / predictor_.unit());
  }

  void plan_next_step(const R& length, const R& excess, const M& good, const M& starting,
                      const Complex<R>& valuation) {
    // The step that would have been just right. Where it shrinks, expect it to shrink again.
    const R reach = length / sqrt(sqrt(excess));
    const R trend = select(reach < reach_, larger(reach / reach_, R(0.4)), R(1.0));
    R next = select(good, smaller(reach * trend, length * most_growth), reach * 0.8);
    next = select(starting, t_ * (first_step / strictness_), next);
    reach_ = select(good, select(starting, R(0.0), smaller(reach, length * most_growth)), reach_);
    next_t_ = larger(larger(t_ - next, t_ * 0.0625), floor_);
    if (settings_.may_land) {
      // A path whose x_0 still heads for 0 may yet turn to a far root, so it does not land.
      next_t_ =
          select(both(M(t_ * landing_share < next), M(valuation.re < R(0.75))), R(0.0), next_t_);
    }
  }

  // The verifier wants a double's worth of digits, also of a far root.
  M is_polished(const Step& first, const Step& second, const C* point) const {
    const R ratio = second.length / (first.length + noise_);
    const M exact = ratio * ratio * second.length < size_of(point[0]) * 1e-16;
    return either(either(exact, !M(ratio < R(0.5))), M(R(most_polishes) < polishes_));
  }

  M is_stalled() const {
    const double most_steps = (1000.0 + 8.0 * settings_.depth) * (1 + settings_.care);
    const double most_crawls = settings_.precision * (1.0 + settings_.care);
    return either(M(R(most_refusals) < refusals_),
                  either(M(R(most_steps) < steps_), M(R(most_crawls) < crawls_)));
  }

  // The rare events, lane by lane.
  void attend(unsigned polished, unsigned deep, unsigned stalled, unsigned to_mark,
              const Complex<R>& valuation) {
    for (int lane = 0; lane < width; ++lane) {
      const unsigned bit = 1U << static_cast<unsigned>(lane);
      Path<Scalar>* const path = paths_[lane];
      if (path == nullptr || ((polished | deep | stalled | to_mark) & bit) == 0) continue;
      path->latest = {
          {lane_double(get_lane(valuation.re, lane)), lane_double(get_lane(valuation.im, lane))},
          -lane_log2(get_lane(t_, lane))};
      if (path->latest.depth >= path->marked.depth + 5) {
        path->earlier = path->marked;
        path->marked = path->latest;
      }
      if ((polished & bit) != 0) {
        unload(lane, PathStatus::landed);
      } else if (((deep | stalled) & bit) != 0) {
        unload(lane, (deep & bit) != 0 ? PathStatus::at_floor : PathStatus::stalled);
      }
    }
  }

  void unload(int lane, PathStatus status) {
    Path<Scalar>& path = *paths_[lane];
    paths_[lane] = nullptr;
    path.status = status;
    path.newton_steps += 2 * static_cast<std::uint32_t>(lane_double(get_lane(steps_, lane)));
    path.t = get_lane(t_, lane);
    const bool landed = status == PathStatus::landed;
    std::vector<Scalar>& other = landed ? path.end : path.velocity;
    other.resize(2 * size_);
    const Real to_velocity(-t_ / predictor_.unit());
    for (std::size_t j = 0; j < size_; ++j) {
      const auto& cubic = predictor_.coordinate(j);
      const C value = landed ? corrector_.point()[j] : cubic.d * to_velocity;
      path.x[2 * j] = get_lane(cubic.x.re, lane);
      path.x[2 * j + 1] = get_lane(cubic.x.im, lane);
      other[2 * j] = get_lane(value.re, lane);
      other[2 * j + 1] = get_lane(value.im, lane);
    }
  }

  TrackSettings settings_;
  std::size_t size_;
  double strictness_;
  R floor_, noise_;
  Corrector<Real> corrector_;
  Predictor<Real> predictor_;
  std::array<Path<Scalar>*, width> paths_{};
  R t_ = R(0.5), next_t_ = R(0.5), next_mark_ = R(0.0);
  R reach_ = R(0.0);
  R refinements_ = R(0.0), polishes_ = R(0.0), refusals_ = R(0.0), steps_ = R(0.0),
    crawls_ = R(0.0);
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot

// Predictor-corrector path tracking with one path in each lane.
//
// All lanes take a step together: a prediction and two Newton steps. Each has its own t, step
// size and state, and no lane's arithmetic depends on another's, so a path's result does not
// depend on its company. A lane that finishes takes the next path at once.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "lanes/track/corrector.hpp"
#include "lanes/track/predictor.hpp"
#include "lanes/track/step_control.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <class Real>
class Tracker {
 public:
  using Scalar = typename Lanes<Real>::Scalar;

  /// With `polish`, the paths have landed in a lower precision, and only their ends are refined.
  Tracker(const Homotopy<Scalar>& homotopy, const TrackSettings& settings, bool polish = false)
      : settings_(settings),
        only_polishes_(polish),
        size_(homotopy.inverse_degrees.size() + 1),
        steepness_(steepness_of(homotopy)),
        control_(settings, steepness_),
        corrector_(homotopy, settings, polish || is_single<Real>),
        predictor_(size_),
        first_velocity_(size_, complex_zero<R>()),
        last_velocity_(first_velocity_) {}

  /// Follows each path from its t towards 0, and records where and why it ended.
  void run(const std::vector<Path<Scalar>*>& paths) {
    std::size_t next = 0;
    for (;;) {
      bool busy = false;
      for (int lane = 0; lane < width; ++lane) {
        if (paths_[lane] == nullptr && next < paths.size()) load(lane, *paths[next++]);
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
  using Trial = typename StepControl<R>::Trial;
  static constexpr int width = Lanes<Real>::width;

  static constexpr double late_t = 0.01;  // From here on a path may show its power of t.
  static constexpr double most_refusals = 8;
  static constexpr double most_polishes = 4;

  // A coordinate such as x^1000 winds a thousand times as fast as x, so its steps are that short.
  static double steepness_of(const Homotopy<Scalar>& homotopy) {
    constexpr double usual_degree = 32;
    double steepness = 1;
    for (const Scalar& inverse : homotopy.inverse_degrees) {
      const double ratio = 1 / (usual_degree * lane_double(inverse));
      if (ratio > steepness) steepness = ratio;
    }
    return steepness;
  }

  void load(int lane, Path<Scalar>& path) {
    paths_[lane] = &path;
    path.status = PathStatus::stalled;
    predictor_.clear(lane, Scalar{0.0});
    for (std::size_t j = 0; j < size_; ++j) {
      set_lane(predictor_.coordinate(j).x.re, lane, path.x[2 * j]);
      set_lane(predictor_.coordinate(j).x.im, lane, path.x[2 * j + 1]);
    }
    corrector_.terms().load(lane, path);
    set_lane(t_, lane, path.t);
    control_.clear(lane, path.t);
    set_lane(refinements_, lane, Scalar{static_cast<double>(settings_.refinements)});
    set_lane(next_mark_, lane, path.t);
    for (R* counter : {&polishes_, &refusals_, &steps_, &crawls_}) {
      set_lane(*counter, lane, Scalar{0.0});
    }
    if (!only_polishes_) return;
    for (std::size_t j = 0; j < size_; ++j) {
      set_lane(corrector_.point()[j].re, lane, path.end[2 * j]);
      set_lane(corrector_.point()[j].im, lane, path.end[2 * j + 1]);
    }
    control_.clear(lane, Scalar{0.0});
    set_lane(polishes_, lane, Scalar{1.0});
  }

  void step() {
    const M starting = R(0.0) < refinements_;
    const M polishing = R(0.0) < polishes_;
    const R target = control_.next_t;
    const Trial trial = try_step(polishing);
    auto judged = control_.judge(trial, !starting);
    judged.good = either(judged.good, both(starting, M(trial.second < R(0.5))));
    const M at_zero = !M(R(0.0) < target);
    const M moved = both(judged.good, !at_zero);
    const M landed = either(polishing, both(judged.good, at_zero));

    const R old_power = predictor_.power();
    const R old_last_share = predictor_.last_share();
    predictor_.advance({corrector_.point(), corrector_.velocity(), trial.squared_speed,
                        select(starting, R(control_.first_length()), control_.length), moved,
                        starting, target < R(settings_.relative_errors ? 0 : late_t)});
    t_ = select(moved, target, t_);
    const R change = trial.first + trial.second;
    const R left = select(change * change < control_.noise(), R(0.0), refinements_ - 1.0);
    refinements_ = select(moved, larger(left, R(0.0)), refinements_);
    polishes_ = select(landed, polishes_ + 1.0, polishes_);
    const M stalled = both(!landed, either(count_step(judged), lacks_digits(trial, judged.bad)));

    const auto& x0 = predictor_.coordinate(0);
    const Complex<R> valuation = rough(x0.d) * reciprocal(rough(x0.x)) * predictor_.to_velocity();
    control_.plan(judged, {t_, predictor_.power(), predictor_.last_share(), old_power,
                           old_last_share, starting, valuation.re < R(0.6)});
    const M refining = R(0.0) < refinements_;
    control_.hold(either(landed, refining), select(landed, R(0.0), t_));

    const M polished = both(landed, is_polished(trial));
    const M deep = both(!landed, !either(M(control_.floor() < t_), refining));
    const M to_mark = both(moved, M(t_ < next_mark_));
    next_mark_ = select(to_mark, t_ * 0x1p-6, next_mark_);
    if (lanes_of(either(either(polished, deep), either(stalled, to_mark))) != 0) {
      attend(lanes_of(polished), lanes_of(deep), lanes_of(stalled), lanes_of(to_mark), valuation);
    }
  }

  // A prediction, except in lanes that stay where they are, and two Newton steps.
  Trial try_step(const M& polishing) {
    predictor_.predict(control_.share, either(polishing, control_.extending()), corrector_.point());
    corrector_.set_time(control_.next_t);
    const bool in_valley = lanes_of(control_.in_valley()) != 0;
    const auto first = corrector_.newton(in_valley);
    if (in_valley) remember_velocity(first_velocity_);
    const auto second = corrector_.newton_again();
    if (settings_.relative_errors) {
      const R one(1.0);
      return {first.relative, second.relative, first.relative, one, one, one, R(0.0)};
    }
    const R swerve = in_valley ? squared_swerve() : R(0.0);
    return {first.length,
            second.length,
            first.relative,
            predictor_.distance_to(corrector_.point()),
            remember_velocity(last_velocity_),
            predictor_.squared_speed(),
            swerve};
  }

  // Returns its squared norm.
  R remember_velocity(std::vector<Complex<R>>& copy) const {
    R sum(0.0);
    for (std::size_t j = 0; j < size_; ++j) {
      copy[j] = rough(corrector_.velocity()[j]);
      sum = sum + squared_modulus(copy[j]);
    }
    return sum;
  }

  // How far the velocity is from the first Newton step's, or from what the last step's suggests.
  R squared_swerve() const {
    const R factor = select(control_.extending(), R(1.0), R(1.0) - control_.share);
    R from_first(0.0);
    R from_last(0.0);
    for (std::size_t j = 0; j < size_; ++j) {
      const Complex<R> velocity = rough(corrector_.velocity()[j]);
      from_first = from_first + squared_modulus(velocity - first_velocity_[j]);
      from_last = from_last + squared_modulus(velocity - last_velocity_[j] * factor);
    }
    return smaller(from_first, from_last);
  }

  // The verifier wants a double's worth of digits, also of a far root. Singles need only come near
  // enough for one step in doubles.
  M is_polished(const Trial& trial) {
    const R ratio = trial.second / (trial.first + control_.noise());
    const R error =
        is_single<Real> || only_polishes_ ? ratio * trial.second : ratio * ratio * trial.second;
    const M exact = error < size_of(corrector_.point()[0]) * (is_single<Real> ? 1e-5 : 1e-16);
    return either(either(exact, !M(ratio < R(0.5))), M(R(most_polishes) < polishes_));
  }

  // A good prediction from which Newton's method does not contract: singles leave that to doubles.
  static M lacks_digits(const Trial& trial, const M& refused) {
    const M stuck = both(M(trial.first * 0.3 < trial.second),
                         M(trial.first < trial.move * (is_single<Real> ? 0.01 : 0)));
    return both(refused, stuck);
  }

  // Returns the lanes that have stalled. Near t = 0, refusals and short steps most often mean that
  // the precision is used up, so there is less patience with them.
  M count_step(const typename StepControl<R>::Judgement& judged) {
    const M near_zero = t_ < R(0x1p-20);
    refusals_ = select(judged.good, R(0.0), select(judged.bad, refusals_ + 1.0, refusals_));
    crawls_ = select(control_.length < select(near_zero, R(0x1p-5), R(0x1p-10 / steepness_)),
                     crawls_ + 1.0, crawls_);
    steps_ = steps_ + 1.0;
    const double most_steps = (1000.0 + 8.0 * settings_.depth) * (1 + settings_.care) * steepness_;
    const double most_crawls = (40 + settings_.depth) * (1.0 + 3 * settings_.care);
    return either(M(select(near_zero, R(most_refusals / 2), R(most_refusals)) < refusals_),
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
    const Real to_velocity(predictor_.to_velocity());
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
  bool only_polishes_;
  std::size_t size_;
  double steepness_;
  StepControl<R> control_;
  Corrector<Real> corrector_;
  Predictor<Real> predictor_;
  std::vector<Complex<R>> first_velocity_, last_velocity_;
  std::array<Path<Scalar>*, width> paths_{};
  R t_ = R(0.5), next_mark_ = R(0.0);
  R refinements_ = R(0.0), polishes_ = R(0.0), refusals_ = R(0.0), steps_ = R(0.0),
    crawls_ = R(0.0);
};

template <class Real, class Scalar>
void track_all(const Homotopy<Scalar>& homotopy, const TrackSettings& settings,
               std::vector<Path<Scalar>>& paths) {
  std::vector<Path<Scalar>*> all;
  all.reserve(paths.size());
  for (Path<Scalar>& path : paths) all.push_back(&path);
  Tracker<Real>(homotopy, settings).run(all);
}

}  // namespace ISOROOT_ISA
}  // namespace isoroot

// Judging a step and planning the next, one path in each lane. See Predictor for the terms.
#pragma once

#include <bit>
#include <cmath>

#include "lanes/track/lane_functions.hpp"
#include "lanes/track/path.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <class R>
class StepControl {
 public:
  using M = Mask<R>;
  using Scalar = typename Lanes<R>::Scalar;

  /// `steepness` is 1, but for equations of very high degree, whose Newton basins are that much
  /// smaller.
  StepControl(const TrackSettings& settings, double steepness)
      : strictness_(static_cast<double>(1U << (2U * settings.care))),
        most_extensions_(most_extensions_for(settings)),
        aimed_relative_miss_(settings.precision > 53 ? 0.02 / (steepness * std::sqrt(steepness))
                                                     : 0.1),
        most_swerve_(settings.precision > 106 ? 0.003 : 0.1),
        // A coordinate that moves too little to be seen may follow another power of t, which only
        // short steps predict.
        longest_(settings.precision > 53 ? 1.5 / (1 + settings.care) : 12),
        // What counts as negligible in a valley. The high rungs have the digits to insist on true
        // convergence, without which a point beside the valley can be taken and never left.
        deep_noise_(settings.precision > 106 ? 1e-7 : 0.01),
        landing_t_(settings.landing_depth > settings.depth
                       ? R(0.0)
                       : inverse_power_of_two<R>(settings.landing_depth)),
        floor_(inverse_power_of_two<R>(settings.depth)),
        noise_(inverse_power_of_two<R>(settings.precision - 10)) {}

  /// The step that each lane is to try.
  R next_t = R(0.5), length = R(0.0), share = R(0.0);

  [[nodiscard]] const R& floor() const { return floor_; }
  [[nodiscard]] const R& noise() const { return noise_; }
  [[nodiscard]] M in_valley() const {
    return both(M(next_t < R(valley_depth)), M(R(0.0) < next_t));
  }
  /// Lanes that stay at `next_t` for two more Newton steps.
  [[nodiscard]] M extending() const { return R(0.0) < extensions_; }

  void clear(int lane, const Scalar& t) {
    set_lane(next_t, lane, t);
    for (R* value : {&length, &share, &reach_, &extensions_}) set_lane(*value, lane, Scalar{0.0});
  }

  /// What a prediction and two Newton steps showed.
  struct Trial {
    R first, second;  ///< The Newton steps.
    R relative;       ///< The first one, against the coordinates that it changes.
    R move;           ///< From the last point.
    R squared_speed, last_squared_speed;
    R squared_swerve;  ///< How far the velocity is from earlier estimates; only read `in_valley`.
  };
  struct Judgement {
    M good, bad;  ///< A lane that is neither is extending.
    R excess;     ///< How many times too inexact the prediction was.
  };

  // Deep in a narrow, curved valley, Newton's method first returns to the valley and only then
  // finds the path along it. Until then it does not contract, or it seems to and the velocity is
  // far too small. Short steps would avoid that, but ever more of them; more Newton steps cure it.
  Judgement judge(const Trial& trial, const M& moving) {
    const M deep = both(moving, in_valley());
    const R rest = R(1.0) - share;
    const R expected_speed = sqrt(trial.last_squared_speed) * rest;
    // Other paths into the same end are a few velocities away, however long the move was.
    const R scale = select(R(0.0) < next_t, smaller(trial.move, expected_speed * 1.5), trial.move);
    missed_ = select(extending(), missed_, R(0.0)) + trial.first + trial.second;
    const R miss = larger(missed_ / (scale + noise_) * (1 / aimed_miss),
                          trial.relative * (1 / aimed_relative_miss_)) *
                   strictness_;
    // A first step that is nothing beside the move is rounding noise, and need not contract.
    const R negligible =
        scale * select(deep, R(deep_noise_), R(1e-4)) * (1 / (strictness_ * strictness_));
    const R contraction =
        trial.second * (strictness_ / aimed_contraction) / (trial.first + negligible + noise_);
    const M steady =
        both(M(expected_speed * expected_speed * 0.03 < trial.squared_speed),
             M(trial.squared_swerve < trial.squared_speed * (most_swerve_ * most_swerve_)));
    const M unsettled =
        both(both(deep, !both(steady, M(contraction < R(2.0)))), M(miss < R(leeway)));
    const M extend = both(both(unsettled, M(miss < R(2.0))), M(extensions_ < R(most_extensions_)));
    R excess = larger(larger(contraction, miss), extensions_ * (0.8 / most_extensions_));
    excess = select(unsettled, larger(excess, R(2 * leeway)), excess);
    excess = select(excess + miss < R(1e3), larger(excess, R(1e-6)), R(1e3));
    extensions_ = select(extend, extensions_ + 1.0, R(0.0));
    const M good = excess < R(leeway);
    return {good, both(!good, !extend), excess};
  }

  /// The length of a first step, which a straight line predicts.
  [[nodiscard]] double first_length() const { return first_step / strictness_; }

  /// Where the path now stands.
  struct Position {
    R t, power, last_share;
    R old_power, old_last_share;  ///< Before the step that was judged.
    M starting;
    M may_be_finite;  ///< A path whose x_0 still heads for 0 may yet turn to a far root.
  };

  // The error grows with (h (h + g))^2 for a share h after a share g. The `reach` is the root of
  // that product that would have been just right, over the power. Where it grows, expect more.
  void plan(const Judgement& judged, const Position& at) {
    const R reach = sqrt(share * (share + at.old_last_share) / sqrt(judged.excess)) / at.old_power;
    const R trend = larger(R(1.0), smaller(R(1.0) / (R(1.0) - share), reach / reach_));
    const R aim = reach * select(judged.good, trend, R(retreat)) * at.power;
    R next =
        sqrt(multiply_add(aim, aim, at.last_share * at.last_share * 0.25)) - at.last_share * 0.5;
    next = smaller(next, select(judged.good, at.last_share * most_growth, share * 0.7));
    next = select(at.starting, at.last_share, next);
    reach_ = select(judged.good, select(at.starting, R(1e3), reach), reach_);

    // A landing that was refused would only be tried again as it was.
    const M lands = both(both(both(judged.good, at.may_be_finite), M(R(0.7) < at.power)),
                         both(M(R(landing_share) < next), M(at.t < landing_t_)));
    next = smaller(next, R(0.9));
    // About -log(1 - next) / power; the share is then made to fit.
    R next_length = smaller(next / (sqrt(R(1.0) - next) * at.power), R(longest_));
    R t = at.t * decay_of(next_length);
    if (const M below = t < floor_; lanes_of(below) != 0) {
      next_length = select(below, logarithm_of(at.t / floor_), next_length);
      t = select(below, floor_, t);
    }
    const M judged_lanes = either(judged.good, judged.bad);
    next_t = select(judged_lanes, select(lands, R(0.0), t), next_t);
    length = select(judged_lanes, next_length, length);
    share = select(judged_lanes, select(lands, R(1.0), -growth_of(-next_length * at.power)), share);
  }

  /// Keeps some lanes at that t.
  void hold(const M& lanes, const R& t) {
    next_t = select(lanes, t, next_t);
    share = select(lanes, R(0.0), share);
  }

 private:
  // Each return to the valley takes about log2(depth) Newton steps, and each move along it leaves
  // it again. The high rungs can afford several returns, and nothing else would serve them.
  static double most_extensions_for(const TrackSettings& settings) {
    const double one_return = std::bit_width(static_cast<unsigned>(settings.depth));
    if (settings.precision > 106) return 4 * one_return;
    return one_return - (settings.precision > 53 ? 2 : 4);
  }

  // What the step size aims for; a step that misses by more than `leeway` times is taken again.
  static constexpr double aimed_contraction = 0.02;  // The second Newton step against the first.
  static constexpr double aimed_miss = 0.15;         // Both against the whole move.
  static constexpr double leeway = 5;
  static constexpr double first_step = 0.1;
  static constexpr double most_growth = 1.8;
  static constexpr double landing_share = 0.7;  // A step this long is stretched to t = 0.
  static constexpr double retreat = 0.9;        // After a refusal.
  static constexpr double valley_depth = 0x1p-14;

  double strictness_, most_extensions_, aimed_relative_miss_, most_swerve_, longest_, deep_noise_;
  R landing_t_, floor_, noise_;
  R reach_ = R(0.0), extensions_ = R(0.0), missed_ = R(0.0);
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot

#include "proof/count/mixed/search.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <utility>

#include "proof/count/mixed/integers.hpp"
#include "proof/count/mixed/levels.hpp"
#include "proof/count/mixed/line.hpp"

namespace isoroot::mixed {
namespace {

// The search gives up when the waiting lines exceed both of these.
constexpr std::size_t most_waiting_lines = 32;
constexpr std::uint64_t most_waiting_entries = std::uint64_t{1} << 23U;

/// A depth-first search over the rising edges. A member function that returns false has set the
/// outcome, and the search ends.
template <class Arithmetic>
class Climb {
 public:
  Climb(Arithmetic arithmetic, const Points& points, const Heights& heights, Budget& budget,
        MixedSubdivision& result)
      : arithmetic_(arithmetic),
        points_(points),
        heights_(heights.values),
        budget_(budget),
        result_(result),
        levels_(points, heights.values),
        line_(points.n),
        solution_(points.n),
        products_(points.n + 1) {}

  Outcome run() {
    result_.cells.clear();
    result_.mixed_volume = 0;
    bool going = start();
    while (going && waiting_ > 0) {
      std::swap(line_, stack_[--waiting_]);
      for (following_ = true; going && following_;) going = follow();
    }
    return outcome_;
  }

 private:
  using Int = typename Arithmetic::Int;
  using Wide = typename Arithmetic::Wide;
  using Range = typename Arithmetic::Range;

  /// Queues the coordinate axes along which the lowest point of support 0 rises.
  bool start() {
    Range range;
    range.include(line_.det);
    if (!check(range)) return false;
    const auto end = heights_.begin() + points_.first[1];
    const auto least = std::min_element(heights_.begin(), end);
    if (std::count(least, end, *least) > 1) return fail(Outcome::tie);
    line_.lowest = static_cast<std::uint32_t>(least - heights_.begin());
    for (std::size_t j = 0; j <= points_.n; ++j) {
      if (points_[line_.lowest][j] == 0) continue;
      if (!push(line_)) return false;
      std::swap(top().order[0], top().order[j]);
    }
    return true;
  }

  /// Climbs the current line through the kinks of g, until g stops rising or the edge ends.
  bool follow() {
    const std::size_t k = line_.stage;
    following_ = false;
    if (!charge(30 + 4 * k + points_.first_sum[k + 1] / 2 + points_.first[k])) return false;
    levels_.load(line_);
    Event<Int> end;
    for (std::size_t r = 0; r <= k; ++r) {
      Levels<Arithmetic>::consider(line_.position[r], line_.row(r)[k], Event<Int>::no_point, end);
    }
    for (std::size_t i = 0; i < k; ++i) end = levels_.scan(i, line_.edges[i][0], end);

    Int slope = line_.product(points_[line_.lowest], k);
    while (true) {
      if (!charge(10 + points_.first[k + 1] - points_.first[k])) return false;
      const Event<Int> event = levels_.scan(k, line_.lowest, end);
      if (event.tied) return fail(Outcome::tie);
      if (event.point == Event<Int>::no_point) return true;
      if (event.point < points_.first[k]) return turn(event, slope);
      slope -= event.fall;
      // At a peak of g the search also arrives from the other side, with the two points exchanged.
      if (slope >= 0 || line_.lowest < event.point) {
        if (!(k + 1 == points_.n ? record(event) : regenerate(event))) return false;
      }
      if (slope <= 0) return true;
      line_.lowest = event.point;
    }
  }

  /// Passes the vertex where p joins the lowest points a and b of an earlier support.
  bool turn(const Event<Int>& event, const Int& slope) {
    const std::uint32_t p = event.point;
    const std::size_t i = points_.support[p];
    const auto [a, b] = line_.edges[i];
    // The slopes of g, times det, on the edges that leave b and a behind. The edge that leaves p
    // behind is the one just climbed, and the three slopes add up to 0.
    const Wide without_b =
        Wide{event.fall} * line_.product(points_[line_.lowest], i) +
        Wide{slope} * (line_.product(points_[p], i) - line_.product(points_[a], i));
    const Wide without_a = Wide{slope} * line_.det - without_b;
    if ((without_b < 0 && b < p) || (without_a < 0 && a < p)) return true;

    if (!pivot(line_, a, event)) return false;
    line_.leave_second(i, p);
    following_ = true;
    if (without_a <= 0) return true;
    if (without_b > 0 && !push(line_)) return false;
    return check(line_.leave_first(i, b));
  }

  /// Queues the rising edges of the next stage that start at the solution `event`.
  bool regenerate(const Event<Int>& event) {
    const std::size_t k = line_.stage;
    if (!charge(40 + (k + 1) * line_.width / 2 + points_.first_sum[k + 2] -
                points_.first_sum[k + 1] + 2 * (points_.first[k + 2] - points_.first[k + 1]))) {
      return false;
    }
    levels_.evaluate(k + 1, k + 2);
    const auto lowest = levels_.lowest(k + 1, event);
    if (!lowest) return fail(Outcome::tie);
    solution_.assign(line_);
    if (!pivot(solution_, line_.lowest, event)) return false;
    solution_.edges[k] = {line_.lowest, event.point};
    solution_.lowest = *lowest;
    solution_.products([a = points_[*lowest]](std::size_t j) { return a[j]; }, products_.data());
    for (std::size_t c = k + 1; c <= points_.n; ++c) {
      if (products_[c] <= 0) continue;
      if (!push(solution_)) return false;
      top().release(c);
    }
    return true;
  }

  /// Stores the cell at `event`. Its volume is the determinant that a pivot would give: leaving out
  /// any one coordinate maps the integer vectors of sum 0 one-to-one onto Z^n.
  bool record(const Event<Int>& event) {
    if (!charge(50 + 4 * points_.n)) return false;
    if (Wide{event.fall} > std::numeric_limits<std::uint64_t>::max() - result_.mixed_volume) {
      return fail(Outcome::gave_up);
    }
    MixedCell& cell = result_.cells.emplace_back();
    cell.volume = static_cast<std::uint64_t>(event.fall);
    result_.mixed_volume += cell.volume;
    line_.edges[line_.stage] = {line_.lowest, event.point};
    cell.edges.resize(points_.n);
    for (std::size_t i = 0; i < points_.n; ++i) {
      const auto [a, b] = line_.edges[i];
      cell.edges[points_.given_support[i]] = {points_.given_point[a], points_.given_point[b]};
    }
    return true;
  }

  /// Moves the position of `line` to where the event's point ties with `base`.
  bool pivot(Line<Arithmetic>& line, std::uint32_t base, const Event<Int>& event) {
    if (!charge(40 + (line.stage + 1) * line.width)) return false;
    line.products(
        [a = points_[base], p = points_[event.point]](std::size_t j) { return p[j] - a[j]; },
        products_.data());
    return check(line.pivot(products_.data(), event.slack));
  }

  bool push(const Line<Arithmetic>& line) {
    if (waiting_ == stack_.size()) {
      const std::uint64_t entries = (waiting_ + 1) * std::uint64_t{line.matrix.size()};
      if (waiting_ >= most_waiting_lines && entries > most_waiting_entries) {
        return fail(Outcome::gave_up);
      }
      if (!charge(100 + line.matrix.size())) return false;
      stack_.emplace_back(points_.n);
    }
    stack_[waiting_++].assign(line);
    return charge(20 + (line.stage + 1) * line.width / 4);
  }
  Line<Arithmetic>& top() { return stack_[waiting_ - 1]; }

  bool charge(Work work) {
    return budget_.spend(work * Arithmetic::cost) || fail(Outcome::gave_up);
  }
  bool check(Range range) { return arithmetic_.allows(range) || fail(Outcome::overflow); }
  bool fail(Outcome outcome) {
    outcome_ = outcome;
    return false;
  }

  Arithmetic arithmetic_;
  const Points& points_;
  const std::vector<std::int64_t>& heights_;
  Budget& budget_;
  MixedSubdivision& result_;
  Levels<Arithmetic> levels_;
  Line<Arithmetic> line_;
  Line<Arithmetic> solution_;
  std::vector<Int> products_;
  std::vector<Line<Arithmetic>> stack_;  // The first waiting_ are yet to be climbed.
  std::size_t waiting_ = 0;
  bool following_ = false;  // line_ is yet to be climbed.
  Outcome outcome_ = Outcome::complete;
};

}  // namespace

Outcome search(const Points& points, const Heights& heights, Budget& budget,
               MixedSubdivision& result) {
  const WordArithmetic words{points.n, points.degree, heights.bits};
  const Outcome outcome = Climb{words, points, heights, budget, result}.run();
  if (outcome != Outcome::overflow) return outcome;
  return Climb{BigArithmetic{}, points, heights, budget, result}.run();
}

}  // namespace isoroot::mixed

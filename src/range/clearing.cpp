#include "range/clearing.hpp"

#include <algorithm>
#include <utility>

#include "number/decimal.hpp"
#include "proof/range/walls.hpp"

namespace isoroot::parametric {
namespace {

// For the graph, on a whole span. A part gets a tenth. The fringes of an algebraic system get
// little, since walls are there to fall back on.
constexpr Work work_for_points = 10'000'000'000, work_for_a_fringe = 1'000'000'000;
constexpr Work work_before_walls = 20'000'000;
// Enough to close in on two values by halving.
constexpr int most_failures = 160;
// Failure on both sides of a cut is a strike. After so many, it is taken to be everywhere.
constexpr int most_strikes = 3;
// Beyond this, the answer would help nobody.
constexpr std::size_t most_points = 10'000;

Work allowance_at(int depth, Work whole) { return depth == 0 ? whole : whole / 10; }

std::vector<Rational> suspects_in(const Failure& failure, std::uint32_t parameter) {
  std::vector<Rational> values;
  if (failure.cause == Cause::fringe) {
    for (const RealRoot& root : failure.answer.real_roots)
      values.push_back(span_of(root.box[parameter]).middle());
  }
  for (const Unresolved& place : failure.answer.unresolved) {
    if (place.near.empty()) continue;
    values.push_back(Decimal::parse(place.near[parameter].real).to_rational());
    if (place.kind == Unresolved::Kind::not_isolated) break;
  }
  std::erase_if(values, [&](const Rational& a) { return !failure.span.holds(a); });
  if (values.empty() || std::ssize(values) > most_failures)
    values = {shortest_decimal(failure.span)};
  return values;
}

}  // namespace

Clearing::Clearing(Account& account, const Grid& grid, const Solvers& solvers, int digits)
    : account_(account),
      grid_(grid),
      solvers_(solvers),
      digits_(digits),
      is_algebraic_(
          written_system(account.curve().graph().model_of(account.curve().roots())).is_expanded) {}

void Clearing::clear(Cause cause, const Spans& spans) {
  if (cause == Cause::fringe) {
    return clear_with([&](const Span& span, int depth) { return try_fringes(span, depth); }, cause,
                      spans);
  }
  const std::vector<CriticalSystem>& systems = account_.curve().critical_systems();
  for (std::size_t k = 0; k < systems.size(); ++k) {
    if (systems[k].cause != cause) continue;
    clear_with([&](const Span& span, int depth) { return try_system(k, span, depth); }, cause,
               spans);
  }
}

void Clearing::clear_with(const Attempt& attempt, Cause cause, Spans spans) {
  for (const Failure& failure : failures_) spans = without_interior(spans, failure.span);
  failures_left_ = most_failures;
  for (const Span& span : spans) {
    if (std::optional<Result> answer = attempt(span, 0))
      close_in(attempt, {span, cause, std::move(*answer)}, 1, 0);
  }
}

void Clearing::close_in(const Attempt& attempt, Failure failure, int depth, int strikes) {
  if (grid_.is_least(failure.span) || strikes == most_strikes || failures_left_ <= 0 ||
      solvers_.stop().requested())
    return failures_.push_back(std::move(failure));
  std::vector<Failure> failed;
  for (const Span& part : parts_of(failure)) {
    if (std::optional<Result> answer = attempt(part, depth))
      failed.push_back({part, failure.cause, std::move(*answer)});
  }
  failures_left_ -= static_cast<int>(failed.size());
  const auto is_wide = [&](const Failure& part) { return !grid_.is_least(part.span); };
  if (std::ranges::count_if(failed, is_wide) > 1) ++strikes;
  for (Failure& part : failed) close_in(attempt, std::move(part), depth + 1, strikes);
}

std::vector<Span> Clearing::parts_of(const Failure& failure) const {
  std::vector<Span> parts;
  Spans rest{failure.span};
  for (const Rational& a : suspects_in(failure, account_.curve().unknowns())) {
    const Span near = grid_.around(a);
    if (!covers(rest, {a, a})) continue;
    for (Span& part : common(rest, {near})) parts.push_back(std::move(part));
    rest = without_interior(rest, near);
  }
  parts.insert(parts.end(), rest.begin(), rest.end());
  return parts;
}

std::optional<Result> Clearing::try_fringes(const Span& span, int depth) {
  const Curve& curve = account_.curve();
  const Solver on_graph =
      solvers_.on_graph(is_algebraic_ ? work_before_walls : allowance_at(depth, work_for_a_fringe));
  std::optional<Result> failed;
  for (std::size_t k = 0; k < curve.critical_systems().size(); ++k) {
    if (curve.critical_systems()[k].cause != Cause::fringe) continue;
    Result answer = account_.examine(k, span, on_graph);
    if (!lists_all(answer)) failed = std::move(answer);
  }
  if (!failed) return std::nullopt;
  const Solver solver = solvers_.for_points(work_for_a_fringe / 10);
  const std::optional<Expr> h = account_.height(span);
  if (!h) return failed;
  if (is_algebraic_ || grid_.is_least(span)) {
    const std::optional<Result> answer = account_.examine_wall(span, solver);
    if (answer && lists_all(*answer) && answer->real_roots.empty()) return std::nullopt;
    if (answer && grid_.is_least(span)) return answer;
  }
  // A branch meets a far wall close to the value at which it escapes. A steep one needs a farther.
  constexpr int deepest_wall = 3, digits_of_height_for_one = 4;
  if (depth > deepest_wall || grid_.is_least(span)) return failed;
  const int digits = digits_of_height_for_one * (digits_ + 1) * (depth + 1);
  Result far = solver(wall(curve, *h, power_of_ten(digits), span));
  return far.real_roots.empty() && far.unresolved.empty() ? failed : far;
}

std::optional<Result> Clearing::try_system(std::size_t k, const Span& span, int depth) {
  const Work allowance = allowance_at(depth, work_for_points);
  const Solver solver = depth == 0 ? solvers_.for_points(allowance) : solvers_.on_graph(allowance);
  Result answer = account_.examine(k, span, [&](const expr::Model& model) {
    Result result = solver(model);
    if (account_.points().size() + result.real_roots.size() <= most_points) return result;
    Result refusal;
    refusal.evidence = "there are too many events to list";
    return refusal;
  });
  return lists_all(answer) ? std::nullopt : std::optional(std::move(answer));
}

}  // namespace isoroot::parametric

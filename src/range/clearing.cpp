#include "range/clearing.hpp"

#include <algorithm>
#include <array>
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
// More points than this in one step towards an escape, and rising, are taken to go on for ever.
constexpr std::size_t crowd = 12;

Work allowance_at(int depth, Work whole) { return depth == 0 ? whole : whole / 10; }

std::vector<Rational> suspects_in(const Failure& failure, std::uint32_t parameter) {
  std::vector<Rational> values;
  if (failure.cause == Cause::fringe) {
    for (const RealRoot& root : failure.answer.real_roots)
      values.push_back(span_of(root.box[parameter]).middle());
  }
  int vague = 0;  // More than a few such places are strung along a curve.
  for (const Unresolved& place : failure.answer.unresolved) {
    if (place.near.empty() || (place.kind != Unresolved::Kind::singular && ++vague > 2)) continue;
    values.push_back(real_part(place.near[parameter]));
    if (place.kind == Unresolved::Kind::not_isolated) break;
  }
  std::erase_if(values, [&](const Rational& a) { return !failure.span.holds(a); });
  if (values.empty() || std::ssize(values) > most_failures)
    values = {shortest_decimal(failure.span)};
  return values;
}

bool has_oscillation(const expr::Graph& graph) {
  return std::ranges::any_of(graph.nodes, [](const expr::Node& node) {
    constexpr std::array waves{Function::sin, Function::cos, Function::tan, Function::besselj,
                               Function::bessely};
    return node.varies && node.op == expr::Op::call && std::ranges::count(waves, node.function) > 0;
  });
}

}  // namespace

Rational real_part(const ComplexDecimal& z) { return Decimal::parse(z.real).to_rational(); }

const Unresolved* place_of(const Failure& failure, const Curve& curve) {
  for (const Unresolved& place : failure.answer.unresolved) {
    if (!place.near.empty() && failure.span.holds(real_part(place.near[curve.unknowns()])))
      return &place;
  }
  return nullptr;
}

Clearing::Clearing(Account& account, const Grid& grid, const Solvers& solvers, int digits)
    : account_(account), grid_(grid), solvers_(solvers), digits_(digits) {
  const expr::Model model = account.curve().graph().model_of(account.curve().roots());
  is_algebraic_ = written_system(model).is_expanded;
  oscillates_ = !is_algebraic_ && has_oscillation(model.graph);
}

void Clearing::clear(Cause cause, const Spans& spans) {
  const std::vector<CriticalSystem>& systems = account_.curve().critical_systems();
  for (std::size_t k = 0; k < systems.size(); ++k) {
    // The first fringe stands for all.
    if (systems[k].cause != cause || (cause == Cause::fringe && k > 0)) continue;
    Spans left = spans;
    for (const Failure& failure : failures_) left = without_interior(left, failure.span);
    failures_left_ = most_failures;
    for (const Span& span : left) {
      const bool from_below = may_crowd_at(span.lower), from_above = may_crowd_at(span.upper);
      const Rational start = !from_below ? span.lower : from_above ? span.middle() : span.upper;
      if (from_below) approach(k, start, span.lower);
      if (from_above) approach(k, start, span.upper);
      if (!from_below && !from_above) clear_span(k, span);
    }
  }
}

bool Clearing::may_crowd_at(const Rational& a) const {
  return oscillates_ && std::ranges::any_of(failures_, [&](const Failure& failure) {
           return failure.cause == Cause::fringe && failure.span.holds(a);
         });
}

void Clearing::approach(std::size_t k, Rational from, const Rational& to) {
  constexpr int shrinking = 8;
  const auto between = [](const Rational& a, const Rational& b) { return hull({a, a}, {b, b}); };
  for (std::size_t before = most_points; !grid_.is_least(between(from, to));) {
    const Rational step = (from - to) / shrinking;
    const Rational cut = shortest_decimal(between(to + step, to + step * 9 / 10));
    const std::size_t known = account_.points().size();
    clear_span(k, between(from, cut));
    from = cut;
    const std::size_t found = account_.points().size() - known;
    if ((found > crowd && found > 2 * before) || solvers_.stop().requested())
      return failures_.push_back({between(from, to), cause_of(k), {}, true});
    before = found;
  }
  clear_span(k, between(from, to));
}

void Clearing::clear_span(std::size_t k, const Span& span) {
  if (std::optional<Result> answer = attempt(k, span, 0))
    close_in(k, {span, cause_of(k), std::move(*answer)}, 1, 0);
}

void Clearing::close_in(std::size_t k, Failure failure, int depth, int strikes) {
  if (grid_.is_least(failure.span)) try_face(k, failure);
  if (grid_.is_least(failure.span) || strikes == most_strikes || failures_left_ <= 0 ||
      solvers_.stop().requested())
    return failures_.push_back(std::move(failure));
  std::vector<Failure> failed;
  for (const Span& part : parts_of(failure)) {
    Failure known{part, failure.cause, failure.answer};
    // Where the graph has met a multiple root, it would only meet that again.
    const Unresolved* place = grid_.is_least(part) ? place_of(known, account_.curve()) : nullptr;
    if (failure.cause != Cause::fringe && failure.answer.real_only && place != nullptr &&
        place->kind == Unresolved::Kind::singular) {
      failed.push_back(std::move(known));
    } else if (std::optional<Result> answer = attempt(k, part, depth)) {
      failed.push_back({part, failure.cause, std::move(*answer)});
    }
  }
  failures_left_ -= static_cast<int>(failed.size());
  const auto is_wide = [&](const Failure& part) { return !grid_.is_least(part.span); };
  if (std::ranges::count_if(failed, is_wide) > 1) {
    // Beyond what doubles resolve, each run is dear.
    const Rational size = std::max(abs(failure.span.lower), abs(failure.span.upper));
    strikes = failure.span.width() * power_of_ten(15) < size ? most_strikes : strikes + 1;
  }
  for (Failure& part : failed) close_in(k, std::move(part), depth + 1, strikes);
}

// Where a branch crosses a constant one, the root is multiple, but simple on that one's face.
void Clearing::try_face(std::size_t k, const Failure& failure) {
  const Unresolved* place = place_of(failure, account_.curve());
  if (place == nullptr || failure.cause == Cause::fringe) return;
  const Rational blur = ratio(1, 1'000'000);
  std::map<std::uint32_t, Rational> values;
  for (std::uint32_t j = 0; j < account_.curve().unknowns(); ++j) {
    const Rational x = real_part(place->near[j]), round = shortest_decimal({x - blur, x + blur});
    if (bottom(round * 1000) == 1) values[j] = round;
  }
  if (!values.empty())
    account_.examine_face(k, failure.span, values, solvers_.on_graph(work_before_walls));
}

std::vector<Span> Clearing::parts_of(const Failure& failure) const {
  std::vector<Span> parts;
  Spans rest{failure.span};
  // Work that has run out beside an earlier failure has mostly gone into its blur.
  const Span& whole = failure.span;
  for (const Failure& other : failures_) {
    if (failure.cause == Cause::fringe || !other.span.meets(whole) ||
        place_of(failure, account_.curve()) != nullptr)
      continue;
    const Rational blur = whole.width() / 1'000'000;
    const Rational cut = other.span.holds(whole.lower) ? whole.lower + blur : whole.upper - blur;
    return {{whole.lower, cut}, {cut, whole.upper}};
  }
  for (const Rational& a : suspects_in(failure, account_.curve().unknowns())) {
    const Span near = grid_.around(a);
    if (!covers(rest, {a, a})) continue;
    for (Span& part : common(rest, {near})) parts.push_back(std::move(part));
    rest = without_interior(rest, near);
  }
  parts.insert(parts.end(), rest.begin(), rest.end());
  return parts;
}

std::optional<Result> Clearing::attempt(std::size_t k, const Span& span, int depth) {
  return cause_of(k) == Cause::fringe ? try_fringes(span, depth) : try_system(k, span, depth);
}

std::optional<Result> Clearing::try_fringes(const Span& span, int depth) {
  const Curve& curve = account_.curve();
  const Solver on_graph =
      solvers_.on_graph(is_algebraic_ ? work_before_walls : allowance_at(depth, work_for_a_fringe));
  account_.examine_directions(span, on_graph);
  std::optional<Result> failed;
  for (std::size_t k = 0; k < curve.critical_systems().size(); ++k) {
    if (curve.critical_systems()[k].cause != Cause::fringe || account_.is_cleared(k, span))
      continue;
    Result answer = account_.examine(k, span, on_graph);
    if (lists_all(answer)) continue;
    failed = std::move(answer);
    const CriticalSystem& fringe = curve.critical_systems()[k];
    if (fringe.middle == Expr{}) continue;
    Locus middle = fringe.locus;
    middle.equations.push_back(fringe.middle);
    Result crossings = on_graph(curve.graph().model_of(middle, span));
    if (!crossings.real_roots.empty()) return crossings;
  }
  if (!failed) return std::nullopt;
  const Solver solver = solvers_.for_points(work_for_a_fringe / 10);
  const std::optional<Expr> h = account_.height(span);
  if (!h) return failed;
  if (is_algebraic_ || grid_.is_least(span)) {
    std::optional<Result> answer = account_.examine_wall(span, solver);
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

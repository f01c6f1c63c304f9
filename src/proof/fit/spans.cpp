#include "proof/fit/spans.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace isoroot::squares {
namespace {

constexpr std::size_t most_exponentials = 4;  // Each way to group them is tried.
constexpr double slow_wave = 1;  // In radians across the table. Taylor forms cope with faster ones.

// The rate, if step k is a shared number plus a shared rate times the time, which it may name.
std::optional<Range> rate_of(const RowTerms& terms, std::uint32_t k, std::uint32_t& time) {
  const Tape::Step& step = terms.tape.steps[k];
  if (!terms.pattern.has_column[k]) return exactly(0);
  if (step.kind == Tape::Kind::sum) {
    Range sum = exactly(0);
    for (std::uint32_t t = step.left; t < step.right; ++t) {
      const std::optional<Range> rate = rate_of(terms, terms.tape.terms[t].step, time);
      if (!rate) return std::nullopt;
      sum = sum + LaneSteps<1>(terms.tape).times_factor(t, *rate);
    }
    return sum;
  }
  for (const auto& [u, v] : {std::pair(step.left, step.right), std::pair(step.right, step.left)}) {
    if (step.kind != Tape::Kind::product || terms.pattern.has_column[u]) continue;
    const std::optional<Range> rate = rate_of(terms, v, time);
    return rate ? std::optional(terms.value(u) * *rate) : rate;
  }
  if (terms.pattern.has_unknown[k] || (time != no_step && time != k)) return std::nullopt;
  time = k;
  return exactly(1);
}

// A step, or its logarithm.
struct Time {
  std::uint32_t step = no_step;
  bool is_logarithm = false;
};

// The rate, if step k is a shared factor times exp(rate * time). It may name the time.
std::optional<Range> growth_of(const RowTerms& terms, std::uint32_t k, Time& time) {
  const Tape::Step& step = terms.tape.steps[k];
  if (step.calls(Function::exp) && !time.is_logarithm) return rate_of(terms, step.left, time.step);
  if (step.kind != Tape::Kind::real_power) return std::nullopt;
  for (std::size_t i = 0; i < terms.pattern.rows; ++i) {
    if (!(terms.value(step.left, i).lower.v > 0)) return std::nullopt;
  }
  if (!terms.pattern.has_column[step.left] && !time.is_logarithm) {
    const std::optional<Range> rate = rate_of(terms, step.right, time.step);
    return rate ? std::optional(*rate * lane::log(terms.value(step.left))) : rate;
  }
  if (terms.pattern.has_unknown[step.left] || terms.pattern.has_column[step.right])
    return std::nullopt;
  if (time.step == no_step) time = {step.left, true};
  if (time.step != step.left || !time.is_logarithm) return std::nullopt;
  return terms.value(step.right);
}

struct Exponential {
  RowTerm term;
  Range rate;
};

void add_group(const RowTerms& terms, std::span<const Exponential> group, Time time, Span& span) {
  Range rates = group[0].rate;
  for (const Exponential& e : group) rates = lane::hull(rates, e.rate);
  const std::vector<Range> times = terms.rows_of(no_step, [&](std::size_t i) {
    return time.is_logarithm ? lane::log(terms.value(time.step, i)) : terms.value(time.step, i);
  });
  const double sign = rates.upper.v > -rates.lower.v ? 1 : -1;
  const auto height = [&](std::size_t i) { return sign * times[i].lower.v; };
  const auto lag = [&](std::size_t i, std::size_t l) {
    return i == l ? exactly(0) : times[i] - times[l];
  };
  std::size_t l = 0;  // The row where the group is largest, and the next one.
  for (std::size_t i = 0; i < times.size(); ++i) l = height(i) > height(l) ? i : l;
  std::size_t h = l;
  for (std::size_t i = 0; i < times.size(); ++i)
    h = mignitude(lag(i, l)) > 0 && (h == l || height(i) > height(h)) ? i : h;
  for (std::uint32_t order = 0; order < group.size(); ++order) {
    span.push_back({entire(), terms.rows_of(group[0].term.weight, [&](std::size_t i) {
                      if (order == 0) return lane::exp(group[0].rate * lag(i, l));
                      if (h == l) return entire();
                      return lane::whole_power(quotient(lag(i, l), lag(h, l)), order) *
                             lane::exp(rates * lag(i, h));
                    })});
  }
}

// Groups those with the time and the weight of the first, and the constant. With none to group,
// each term has its own column.
double by_exponentials(RowTerms& terms) {
  std::vector<RowTerm> all = terms.all();
  std::stable_partition(all.begin(), all.end(),
                        [](const RowTerm& term) { return term.step != no_step; });
  std::vector<Exponential> found;
  Span others;
  Time time;
  for (const RowTerm& term : all) {
    Time named = time;
    std::optional<Range> rate;
    if (found.empty() ? term.step != no_step
                      : found.size() < most_exponentials && term.weight == found[0].term.weight)
      rate = term.step == no_step ? exactly(0) : growth_of(terms, term.step, named);
    if (rate) {
      time = named;
      found.push_back({term, *rate});
    } else {
      others.push_back(terms.column_of(term));
    }
  }
  std::ranges::sort(found, {}, [](const Exponential& e) { return ends_of(e.rate); });
  Span lone;
  for (const Exponential& e : found) lone.push_back(terms.column_of(e.term));
  double least = 0;
  // Bit j says that exponentials j and j + 1 are in one group.
  for (unsigned joins = 0; 2 * joins < (1U << found.size()) && least <= terms.level; ++joins) {
    Span span = others;
    for (std::size_t first = 0, last = 0; first < found.size(); first = ++last) {
      while (((joins >> last) & 1U) != 0) ++last;
      if (first == last) span.push_back(lone[first]);
      if (first < last)
        add_group(terms, std::span(found).subspan(first, last + 1 - first), time, span);
    }
    least = std::max(least, terms.least_norm_in(span));
  }
  return least;
}

// For the first wave, and those with its argument and its weight. Time is counted from row 0.
double by_wave(RowTerms& terms) {
  const std::vector<Tape::Step>& steps = terms.tape.steps;
  const auto is_of_wave = [&](const RowTerm& t) {
    return t.step != no_step && is_wave(steps[t.step]);
  };
  const auto first = std::ranges::find_if(terms.all(), is_of_wave);
  if (first == terms.all().end()) return 0;
  std::uint32_t time = no_step;
  const std::optional<Range> rate = rate_of(terms, steps[first->step].left, time);
  if (!rate || !is_bounded(*rate)) return 0;
  Range w = *rate;
  const std::vector<bool>* is_negated = nullptr;
  if (time < terms.tape.unknowns) {
    const PatternTape::Column& column = terms.pattern.columns[time - terms.pattern.unknowns];
    const Range alias = quotient(LaneSteps<1>::call(Function::pi, w), column.spacing);
    const double k = std::round(w.lower.v / alias.lower.v);
    if (!std::isfinite(k)) return 0;
    w = w - exactly(k) * alias;
    if (std::fmod(k, 2) != 0) is_negated = &column.is_odd_multiple;
  }
  const auto lag = [&](std::size_t i) { return terms.value(time, i) - terms.value(time); };
  for (std::size_t i = 0; i < terms.pattern.rows; ++i) {
    if (!(magnitude(w * lag(i)) < slow_wave)) return 0;
  }
  Span span;
  std::uint32_t orders = 2;
  for (const RowTerm& term : terms.all()) {
    const bool has_weight = term.weight == first->weight;
    if (has_weight && term.step == no_step && is_negated == nullptr) {
      orders = 3;
    } else if (!has_weight || !is_of_wave(term) ||
               steps[term.step].left != steps[first->step].left) {
      span.push_back(terms.column_of(term));
    }
  }
  for (std::uint32_t order = 0; order < orders; ++order) {
    span.push_back({entire(), terms.rows_of(first->weight, [&](std::size_t i) {
                      const Range entry = order > 0
                                              ? LaneSteps<1>::whole_power(lag(i), order) *
                                                    lane::cos(lane::hull(w, exactly(0)) * lag(i))
                                          : orders == 3 ? exactly(1)
                                                        : lane::cos(w * lag(i));
                      return is_negated != nullptr && (*is_negated)[i] ? -entry : entry;
                    })});
  }
  return terms.least_norm_in(span);
}

// The entries of w, if the step is the square root of the sum of their squares.
std::vector<std::uint32_t> legs_of(const RowTerms& terms, std::uint32_t k) {
  if (k == no_step || !terms.tape.steps[k].calls(Function::power) || 2 * terms.tape.numbers[k] != 1)
    return {};
  const std::uint32_t inner = terms.tape.steps[k].left;
  const Tape::Step& sum = terms.tape.steps[inner];
  if (sum.kind != Tape::Kind::sum || terms.tape.numbers[inner] != 0) return {};
  std::vector<std::uint32_t> legs;
  for (const Tape::Term& term : terms.tape.terms_of(sum)) {
    const Tape::Step& square = terms.tape.steps[term.step];
    if (term.factor != 1 || square.kind != Tape::Kind::power || square.right != 2) return {};
    legs.push_back(square.left);
  }
  return legs;
}

// For the first distance among the terms, with row 0 as l.
double by_distance(RowTerms& terms) {
  const auto found = std::ranges::find_if(
      terms.all(), [&](const RowTerm& t) { return !legs_of(terms, t.step).empty(); });
  if (found == terms.all().end() || !(terms.value(found->step).lower.v > 0)) return 0;
  const RowTerm distance = *found;
  const Range length = terms.value(distance.step);
  std::vector<RowTerm> others(terms.all().begin(), found);
  others.insert(others.end(), found + 1, terms.all().end());
  RowTerms::add(others, {distance.factor * length, distance.weight, no_step});
  Span span;
  std::vector<Range> directions;
  std::vector<Range> squares(terms.pattern.rows, exactly(0));
  for (const std::uint32_t leg : legs_of(terms, distance.step)) {
    directions.push_back(lane::meet(range_of({-1, 1}), quotient(terms.value(leg), length)));
    span.push_back(
        {distance.factor * directions.back(), terms.rows_of(distance.weight, [&](std::size_t i) {
           const Range change = terms.ratios.relative(leg, i, 0).difference;
           squares[i] = squares[i] + lane::whole_power(change, 2);
           return change;
         })});
  }
  span.push_back({distance.factor, terms.rows_of(distance.weight, [&](std::size_t i) {
                    return range_of({0, 0.5}) * quotient(squares[i], length);
                  })});
  for (const RowTerm& term : others) span.push_back(terms.column_of(term));
  const double entry = mignitude(
      quotient(exactly(1), lane::square_root(exactly(static_cast<double>(directions.size())))));
  double least = lane::infinity;
  for (std::size_t j = 0; j < directions.size() && least > 0; ++j) {
    for (const Ends large : {Ends{-1, -entry}, Ends{entry, 1}}) {
      const Range direction = lane::meet(directions[j], range_of(large));
      if (is_empty(direction)) continue;
      Span one_case = span;
      one_case[j].coefficient = distance.factor * direction;
      least = std::min(least, terms.least_norm_in(one_case));
    }
  }
  return least;
}

}  // namespace

double least_norm_by_spans(const PatternTape& pattern, const std::vector<Ends>& sides, double level,
                           const FormGuide& guide) {
  RowTerms terms(pattern, sides, level, guide);
  double least = 0;
  for (const auto bound : {by_distance, by_wave, by_exponentials}) {
    if (least <= level) least = std::max(least, bound(terms));
  }
  return least;
}

}  // namespace isoroot::squares

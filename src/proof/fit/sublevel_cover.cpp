#include "proof/fit/sublevel_cover.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "base/parallel.hpp"
#include "expr/dependence.hpp"
#include "expr/enclosure.hpp"
#include "proof/graph/propagation.hpp"

namespace isoroot::squares {
namespace {

constexpr int propagation_sweeps = 4;
constexpr int bits_of_level = 96;  // Residuals may be far smaller than the terms that make them.

// With each of these equations once, and all conditions.
expr::Model with_rows(const expr::Model& model, const std::vector<std::size_t>& rows) {
  const std::vector<std::uint32_t>& all = model.graph.outputs;
  std::vector<std::uint32_t> outputs;
  for (const std::size_t i : std::set(rows.begin(), rows.end())) {
    if (i < model.equations()) outputs.push_back(all[i]);
  }
  outputs.insert(outputs.end(), all.end() - std::ssize(model.conditions), all.end());
  return {model.variables, {}, subgraph(model.graph, outputs), model.conditions, {}};
}

// Returns whether anything is left.
bool propagate_over(const Tape& tape, std::vector<Ends>& sides) {
  std::vector<Range> box(sides.size());
  std::ranges::transform(sides, box.begin(), range_of);
  Propagation<1> propagation(tape);
  propagation.start(box.data());
  propagation.run(propagation_sweeps);
  if (!propagation.is_alive()) return false;
  for (std::size_t j = 0; j < sides.size(); ++j) sides[j] = ends_of(propagation.values()[j]);
  return true;
}

bool is_met(Relation relation, const Interval<Float>& x) {
  return x.lower().sign() > 0 || (relation == Relation::at_least && x.lower().sign() == 0) ||
         (relation == Relation::unequal && x.upper().sign() < 0);
}

}  // namespace

SublevelCover::SublevelCover(const expr::Model& model,
                             const std::vector<std::vector<std::size_t>>& samples)
    : model_(model),
      conditions_(tape_of(with_rows(model, {}))),
      first_sample_(tape_of(samples.empty() ? model : with_rows(model, samples[0]))),
      region_(model.variables.size(), {-lane::infinity, lane::infinity}) {
  for (const std::vector<std::size_t>& rows : samples) {
    const expr::Model part = with_rows(model, rows);
    samples_.push_back({Residuals(part), pattern_tape(part)});
  }
  samples_.push_back({Residuals(model), pattern_tape(model)});
  for (const std::uint32_t k : first_sample_.equations) first_sample_.ranges[k] = {-level_, level_};
  if (!propagate_over(first_sample_, region_)) return;
  FitCell whole;
  whole.sides_ = region_;
  whole.cuts_.resize(region_.size());
  open_.push_back(whole);
}

bool SublevelCover::offer(const Vector& point) {
  if (point.size() != region_.size()) return false;
  Box<Float> box;
  for (const double x : point) {
    if (!std::isfinite(x)) return false;
    box.emplace_back(Float(x));
  }
  expr::Enclosing arithmetic(box, bits_of_level);
  const std::vector<expr::Enclosure> outputs = expr::evaluate(model_.graph, arithmetic);
  Interval<Float> sum(Float(0.0));
  for (std::size_t k = 0; k < outputs.size(); ++k) {
    const auto& [x, domain] = outputs[k];
    if (!x || domain < expr::Domain::throughout) return false;
    if (k < model_.equations()) {
      sum += *x * *x;
    } else if (!is_met(model_.conditions[k - model_.equations()].relation, *x)) {
      return false;
    }
  }
  const double norm = lane::square_root(range_of({0, sum.upper().to_double(Round::up)})).upper.v;
  if (!(norm < level_)) return false;
  level_ = norm;
  for (const std::uint32_t k : first_sample_.equations) first_sample_.ranges[k] = {-level_, level_};
  return true;
}

bool SublevelCover::may_admit(const Vector& point) const {
  std::vector<Ends> sides;
  for (const double x : point) sides.push_back({x, x});
  return propagate_over(conditions_, sides);
}

void SublevelCover::propagate(FitCell& cell) const {
  if (cell.least_norm_ > level_ || !propagate_over(first_sample_, cell.sides_))
    cell.least_norm_ = lane::infinity;
}

void SublevelCover::narrow(
    FitCell& cell, std::size_t sample, const Vector& centre,
    const std::function<void(ResidualForm&, const Residuals::Steepness&)>& guide) const {
  if (centre.size() != region_.size() ||
      !std::ranges::all_of(centre, [](double x) { return std::isfinite(x); }))
    return;
  Residuals::Expansion expansion = samples_[sample].residuals.expansion(cell.sides_, centre);
  ResidualForm form(std::move(expansion.parts), level_);
  guide(form, expansion.steepness);
  cell.sides_ = form.sides();
  cell.least_norm_ = std::max(cell.least_norm_, form.least_norm());
}

void SublevelCover::bound_by_spans(FitCell& cell, std::size_t sample,
                                   const FormGuide& guide) const {
  if (const std::optional<PatternTape>& pattern = samples_[sample].pattern) {
    cell.least_norm_ =
        std::max(cell.least_norm_, least_norm_by_spans(*pattern, cell.sides_, level_, guide));
  }
}

void SublevelCover::round(std::size_t cells, int threads,
                          const std::function<std::optional<Cut>(FitCell&, std::size_t)>& visit) {
  std::vector<std::optional<Cut>> cuts(std::min(cells, open_.size()));
  parallel_for(threads, cuts.size(), [&](std::size_t k) { cuts[k] = visit(open_[k], k); });
  for (const std::optional<Cut>& cut : cuts) {
    FitCell cell = open_.front();
    open_.pop_front();
    if (cell.is_excluded()) continue;
    if (!cut ||
        !(cell.sides_.at(cut->side).lower < cut->at && cut->at < cell.sides_[cut->side].upper)) {
      closed_.push_back(cell);
      continue;
    }
    ++cell.cuts_[cut->side];
    open_.emplace_back(cell).sides_[cut->side].upper = cut->at;
    open_.emplace_back(cell).sides_[cut->side].lower = cut->at;
  }
}

std::vector<optimize::Cell> SublevelCover::cells() const {
  std::vector<optimize::Cell> all;
  for (const std::deque<FitCell>* const cells : {&closed_, &open_}) {
    for (const FitCell& cell : *cells) {
      if (cell.least_norm_ <= level_)
        all.push_back({cell.sides_, lane::whole_power(exactly(cell.least_norm_), 2).lower.v});
    }
  }
  return all;
}

}  // namespace isoroot::squares

#include "proof/optimum/account.hpp"

#include <algorithm>
#include <atomic>
#include <tuple>
#include <utility>

#include "base/parallel.hpp"

namespace isoroot::optimize {
namespace {

// Among equal bounds the larger cell goes first.
bool is_taken_later(const Cell& a, const Cell& b) {
  return std::tie(a.lower, a.cuts) > std::tie(b.lower, b.cuts);
}

}  // namespace

Account::Account(const NonlinearProgram& program)
    : program_(program), open_{{std::vector<Ends>(program.unknowns(), whole_line)}} {}

void Account::replace_on_trust(std::vector<Cell> cells) {
  open_.clear();
  set_aside_.clear();
  for (Basin& basin : basins_) basin.hull.reset();
  for (Cell& cell : cells) push(std::move(cell));
}

void Account::push(Cell cell) {
  if (cell.lower > cutoff_) return;
  open_.push_back(std::move(cell));
  std::ranges::push_heap(open_, is_taken_later);
}

bool Account::offer(FeasiblePoint point) {
  if (best_ && best_->value() <= point.value()) return false;
  cutoff_ = point.value().to_double(Round::up);
  best_ = std::move(point);
  const auto is_worse = [&](const Cell& cell) { return cell.lower > cutoff_; };
  std::erase_if(set_aside_, is_worse);
  if (std::erase_if(open_, is_worse) > 0) std::ranges::make_heap(open_, is_taken_later);
  return true;
}

void Account::add(CriticalPoint point) {
  if (std::optional<FeasiblePoint> feasible = FeasiblePoint::at(point)) offer(std::move(*feasible));
  basins_.push_back({std::move(point)});
}

void Account::narrow(std::size_t basin, int precision, const Stop& stop) {
  CriticalPoint& point = basins_.at(basin).point;
  point.narrow(precision, stop);
  if (std::optional<FeasiblePoint> feasible = FeasiblePoint::at(point)) offer(std::move(*feasible));
}

void Account::reopen() {
  for (Cell& cell : std::exchange(set_aside_, {})) push(std::move(cell));
}

void Account::put_back(Cell cell, const Advice& advice) {
  if (advice.next == Advice::Next::tiny) return set_aside_.push_back(std::move(cell));
  ++cell.cuts;
  if (advice.next == Advice::Next::cut) {
    Ends& side = cell.sides.at(advice.side);
    if (side.lower < advice.at && advice.at < side.upper) {
      Cell upper = cell;
      side.upper = upper.sides[advice.side].lower = advice.at;
      push(std::move(upper));
    }
  }
  push(std::move(cell));
}

void Account::absorb(std::size_t k, const Cell& cell, const std::vector<double>& growth) {
  Basin& basin = basins_[k];
  if (!basin.hull) {
    basin.hull = cell;
    basin.growth = growth;
  }
  basin.hull->lower = std::min(basin.hull->lower, cell.lower);
  basin.hull->is_tested = basin.hull->is_tested || cell.is_tested;
  for (std::size_t j = 0; j < growth.size(); ++j) {
    basin.hull->sides[j] = hull_of(basin.hull->sides[j], cell.sides[j]);
    basin.growth[j] = std::min(basin.growth[j], growth[j]);
  }
}

void Account::advance(std::size_t count, double below, int threads, const Strategy& strategy) {
  struct Trial {
    Cell cell;
    bool is_alive = false;
    Advice advice = {};
    std::size_t basin = 0;
    std::vector<double> growth = {};
  };
  std::vector<Trial> trials;
  for (; count > 0 && !open_.empty() && open_.front().lower <= below; --count) {
    std::ranges::pop_heap(open_, is_taken_later);
    trials.push_back({std::move(open_.back())});
    open_.pop_back();
  }
  threads = std::max(std::min(threads, static_cast<int>(trials.size())), 1);
  while (std::ssize(contractors_) < threads)
    contractors_.push_back(std::make_unique<CellContractor>(*this));
  std::atomic<std::size_t> next = 0;
  run_on_threads(threads, [&](int thread) {
    CellContractor& contractor = *contractors_[thread];
    for (std::size_t k = 0; (k = next++) < trials.size();) {
      contractor.start(std::move(trials[k].cell));
      const Advice advice = strategy(contractor, k, thread);
      trials[k] = {std::move(contractor.cell_), contractor.is_alive_, advice, contractor.basin_,
                   contractor.growth_};
    }
  });
  for (Trial& trial : trials) {
    if (trial.is_alive) {
      put_back(std::move(trial.cell), trial.advice);
    } else if (!trial.growth.empty()) {
      absorb(trial.basin, trial.cell, trial.growth);
    }
  }
}

double Account::lower() const {
  double lower = open_.empty() ? lane::infinity : open_.front().lower;
  for (const Cell& cell : set_aside_) lower = std::min(lower, cell.lower);
  for (const Basin& basin : basins_) {
    if (is_live(basin)) lower = std::min(lower, basin.point.value().lower().to_double(Round::down));
  }
  return lower;
}

}  // namespace isoroot::optimize

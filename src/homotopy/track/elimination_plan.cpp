#include "number/elimination_plan.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace isoroot {
namespace {

// By least degree: the next row is the shortest, and its pivot lies in its shortest column.
class SymbolicElimination {
 public:
  using Places = EliminationPlan::Places;

  explicit SymbolicElimination(const std::vector<std::vector<bool>>& given)
      : entries_(given), rows_(given.size()), lengths_(given.size()), heights_(given.size()) {
    std::iota(rows_.begin(), rows_.end(), 0);
    columns_ = rows_;
    for (const std::uint32_t i : rows_) {
      for (const std::uint32_t j : columns_) {
        lengths_[i] += j > 0 && given[i][j] ? 1 : 0;
        heights_[j] += given[i][j] ? 1 : 0;
      }
    }
  }

  EliminationPlan run(const std::vector<std::vector<bool>>& given) {
    while (rows_.size() > 1 && take_step()) {
    }
    for (const std::uint32_t i : rows_) {
      for (const std::uint32_t j : columns_) entries_[i][j] = true;
    }
    result_.row_places = places_of(pivot_rows_, rows_);
    result_.column_places = places_of(pivot_columns_, columns_);
    for (EliminationPlan::Step& step : result_.steps) {
      for (std::uint32_t& i : step.rows) i = result_.row_places[i];
      for (std::uint32_t& j : step.columns) j = result_.column_places[j];
    }
    for (std::size_t i = 0; i < given.size(); ++i) {
      for (std::size_t j = 0; j < given.size(); ++j) {
        if (entries_[i][j] && !given[i][j])
          result_.fill.push_back({result_.row_places[i], result_.column_places[j]});
      }
    }
    return std::move(result_);
  }

 private:
  static Places places_of(const Places& first, const Places& rest) {
    Places places(first.size() + rest.size());
    std::uint32_t next = 0;
    for (const std::uint32_t k : first) places[k] = next++;
    for (const std::uint32_t k : rest) places[k] = next++;
    return places;
  }

  bool take_step() {
    const std::uint32_t row = *std::ranges::min_element(rows_.begin() + 1, rows_.end(), {},
                                                        [&](auto i) { return lengths_[i]; });
    EliminationPlan::Step step;
    for (const std::uint32_t j : columns_) {
      if (j > 0 && entries_[row][j]) step.columns.push_back(j);
    }
    for (const std::uint32_t i : rows_) {
      if (i != row && std::ranges::any_of(step.columns, [&](auto j) { return entries_[i][j]; }))
        step.rows.push_back(i);
    }
    // A row's multiplier and sides cost about as much as four entries.
    const std::size_t work = step.rows.size() * (step.columns.size() + 4);
    if (step.columns.empty() || work > rows_.size() * rows_.size()) return false;

    const std::uint32_t column =
        std::ranges::min(step.columns, {}, [&](auto j) { return heights_[j]; });
    for (const std::uint32_t j : step.columns) --heights_[j];
    step.columns.push_back(0);
    entries_[row][0] = true;
    for (const std::uint32_t i : step.rows) {
      for (const std::uint32_t j : step.columns) {
        if (entries_[i][j]) continue;
        entries_[i][j] = true;
        lengths_[i] += j > 0 ? 1 : 0;
        ++heights_[j];
      }
      --lengths_[i];
    }
    std::erase(step.columns, column);
    std::erase(columns_, column);
    std::erase(rows_, row);
    pivot_rows_.push_back(row);
    pivot_columns_.push_back(column);
    result_.steps.push_back(std::move(step));
    return true;
  }

  std::vector<std::vector<bool>> entries_;
  Places rows_, columns_;     // Those that are left.
  Places lengths_, heights_;  // Their entries; a row's without column 0.
  Places pivot_rows_, pivot_columns_;
  EliminationPlan result_;
};

}  // namespace

EliminationPlan elimination_plan(const std::vector<std::vector<bool>>& given) {
  return SymbolicElimination(given).run(given);
}

}  // namespace isoroot

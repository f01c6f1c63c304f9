#include "number/pivot_order.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>
#include <utility>

namespace isoroot {
namespace {

// The factors then take some hundred megabytes.
constexpr std::size_t most_factor_entries = 1 << 23;
// A pivot is at least this share of the largest in its column, with rows scaled alike. It is low,
// since intervals stay narrowest in an elimination that keeps to the diagonal.
constexpr double least_pivot_share = 0.01;
constexpr Work work_of_merged_entry = 4;

class Markowitz {
 public:
  explicit Markowitz(const SparseMatrix<double>& a)
      : rows_(a.rows()), rows_of_(a.rows()), counts_(a.rows()), entries_(a.entries.size()) {
    for (std::uint32_t i = 0; i < a.rows(); ++i) {
      double largest = 0;
      for (std::uint32_t e = a.starts[i]; e < a.starts[i + 1]; ++e)
        largest = std::max(largest, std::abs(a.entries[e]));
      for (std::uint32_t e = a.starts[i]; e < a.starts[i + 1]; ++e) {
        rows_[i].push_back({a.columns[e], a.entries[e] / largest});
        rows_of_[a.columns[e]].push_back(i);
      }
      std::ranges::sort(rows_[i], {}, &Entry::column);
    }
    for (std::uint32_t j = 0; j < a.rows(); ++j) queue_.emplace(counts_[j] = rows_of_[j].size(), j);
  }

  std::optional<PivotOrder> run(Budget& budget) {
    PivotOrder order;
    while (!queue_.empty()) {
      const std::uint32_t column = queue_.extract(queue_.begin()).value().second;
      const std::optional<std::uint32_t> row = pivot_row(column);
      if (!row) return std::nullopt;
      order.rows.push_back(*row);
      order.columns.push_back(column);
      if (!budget.spend(eliminate(*row, column)) || entries_ > most_factor_entries)
        return std::nullopt;
    }
    return order;
  }

 private:
  struct Entry {
    std::uint32_t column;
    double value;
  };
  using Row = std::vector<Entry>;

  static double entry_of(const Row& row, std::uint32_t column) {
    return std::ranges::lower_bound(row, column, {}, &Entry::column)->value;
  }

  // One that is as large as all the others together keeps a dominant diagonal dominant.
  [[nodiscard]] std::optional<std::uint32_t> pivot_row(std::uint32_t column) const {
    double largest = 0, total = 0;
    for (const std::uint32_t i : rows_of_[column]) {
      const double size = std::abs(entry_of(rows_[i], column));
      largest = std::max(largest, size);
      total += size;
    }
    if (!(largest > 0) || !std::isfinite(total)) return std::nullopt;
    const bool is_dominant = rows_of_[column].size() > 2 && 2.5 * largest >= total;
    return std::ranges::min(rows_of_[column], {}, [&](std::uint32_t i) {
      const double size = std::abs(entry_of(rows_[i], column));
      const bool is_long = rows_[i].size() * rows_[i].size() > 16 * rows_.size();
      return std::tuple(size < least_pivot_share * largest, is_long,
                        is_dominant ? 0 : rows_[i].size(), -size);
    });
  }

  Work eliminate(std::uint32_t row, std::uint32_t column) {
    const Row pivots = std::move(rows_[row]);
    for (const Entry& entry : pivots) std::erase(rows_of_[entry.column], row);
    Work merged = pivots.size();
    for (const std::uint32_t i : rows_of_[column]) {
      const double factor = entry_of(rows_[i], column) / entry_of(pivots, column);
      spare_.clear();
      auto own = rows_[i].begin();
      for (const auto& [j, value] : pivots) {
        while (own != rows_[i].end() && own->column < j) spare_.push_back(*own++);
        const bool is_new = own == rows_[i].end() || own->column != j;
        const double old = is_new ? 0 : (own++)->value;
        if (j != column) spare_.push_back({j, old - factor * value});
        if (is_new) rows_of_[j].push_back(i);
        entries_ += is_new ? 1 : 0;
      }
      spare_.insert(spare_.end(), own, rows_[i].end());
      rows_[i].assign(spare_.begin(), spare_.end());
      merged += spare_.size();
    }
    for (const auto& [j, value] : pivots) {
      if (j == column) continue;
      auto node = queue_.extract({counts_[j], j});
      node.value().first = counts_[j] = rows_of_[j].size();
      queue_.insert(std::move(node));
    }
    return merged * work_of_merged_entry;
  }

  std::vector<Row> rows_;                            // What is left of each, by rising column.
  std::vector<std::vector<std::uint32_t>> rows_of_;  // For each column.
  std::vector<std::size_t> counts_;                  // As they stand in the queue.
  std::set<std::pair<std::size_t, std::uint32_t>> queue_;
  Row spare_;
  std::size_t entries_;
};

}  // namespace

std::optional<PivotOrder> pivot_order(const SparseMatrix<double>& a, Budget& budget) {
  return Markowitz(a).run(budget);
}

}  // namespace isoroot

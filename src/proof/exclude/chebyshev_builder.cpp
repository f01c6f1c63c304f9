#include "proof/exclude/chebyshev_builder.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <utility>

namespace isoroot {
namespace {

class ChebyshevBuilder {
 public:
  ChebyshevBuilder(std::uint32_t unknowns, Budget& budget) : budget_(budget) {
    program_.unknowns = unknowns;
    program_.degrees.assign(unknowns, 1);
    column_of({});
    for (std::uint32_t j = 0; j < unknowns; ++j) column_of({{j, 1}});
  }

  std::optional<ChebyshevProgram> build(const DyadicSystem& f) {
    for (const DyadicPolynomial& p : f) {
      if (!p.empty() && !add_row(p)) return std::nullopt;
    }
    if (!fits()) return std::nullopt;
    program_.tables = {0};
    for (const std::uint32_t d : program_.degrees) {
      program_.tables.push_back(program_.tables.back() + ChebyshevProgram::weight_index(d + 1, 0));
    }
    for (const Column& c : columns_) program_.starts.push_back(program_.starts.back() + c.entries);
    program_.rows.resize(program_.starts.back());
    program_.coefficients.resize(program_.starts.back());
    for (std::uint32_t i = 0; i < rows_.size(); ++i) {
      place_row(i);
      if (!add_steps(rows_[i])) return std::nullopt;
    }
    return std::move(program_);
  }

 private:
  // For the same reasons as the limit on the degree.
  static constexpr std::size_t most_rows = 512, most_columns = 1U << 16U, most_steps = 1U << 22U;
  static constexpr Work lookup_work = 300, step_work = 40;

  struct Divisor {
    Power power;           // Of one unknown in the monomial.
    std::uint32_t column;  // Of the monomial divided by that unknown.
  };
  struct Column {
    std::vector<Divisor> divisors;
    std::uint32_t entries = 0, placed = 0;
    std::size_t last_row = most_rows + 1;
  };
  struct Entry {
    std::uint32_t column;
    double coefficient;
  };

  bool fits() const {
    return columns_.size() <= most_columns && program_.steps.size() <= most_steps &&
           !budget_.exhausted();
  }

  // Also makes the columns of all divisors. The result means nothing once `fits` is false.
  std::uint32_t column_of(const Monomial& m) {
    if (!budget_.spend(lookup_work) || !fits()) return 0;
    if (const auto found = known_.find(m); found != known_.end()) return found->second;
    Column column;
    for (const Power& power : m) {
      column.divisors.push_back({power, column_of(lowered(m, power.variable))});
      std::uint32_t& highest = program_.degrees[power.variable];
      highest = std::max(highest, power.exponent);
    }
    program_.factors.push_back({0, 0});
    if (!m.empty()) program_.factors.back() = {column.divisors[0].column, m[0].variable};
    columns_.push_back(std::move(column));
    return known_[m] = static_cast<std::uint32_t>(columns_.size() - 1);
  }

  bool add_row(const DyadicPolynomial& p) {
    if (rows_.size() == most_rows || degree(p) > most_chebyshev_degree) return false;
    std::int64_t largest = p[0].coefficient.magnitude();
    for (const DyadicTerm& term : p) largest = std::max(largest, term.coefficient.magnitude());
    std::vector<Entry> row;
    const auto enter = [&](std::uint32_t c, double coefficient) {
      if (std::exchange(columns_[c].last_row, rows_.size()) == rows_.size()) return;
      ++columns_[c].entries;
      row.push_back({c, coefficient});
    };
    for (const DyadicTerm& term : p) {
      const std::uint32_t c = column_of(term.monomial);
      if (!fits() || columns_[c].last_row == rows_.size()) return false;
      enter(c, ldexp(term.coefficient, -largest).to_double());
    }
    std::vector<std::uint32_t> highest(program_.unknowns);
    for (std::size_t next = 0; next < row.size(); ++next) {
      for (const Divisor& d : columns_[row[next].column].divisors) {
        enter(d.column, 0);
        highest[d.power.variable] = std::max(highest[d.power.variable], d.power.exponent);
      }
    }
    // Two for the coefficient, and three for each degree in the weights. The steps of an unknown
    // whose highest power is d >= 1 then take one product and at most d sums.
    ++program_.equations;
    program_.roundings.push_back(2 + 3 * degree(p) +
                                 2 * std::accumulate(highest.begin(), highest.end(), 0U));
    rows_.push_back(std::move(row));
    return budget_.spend(step_work * rows_.back().size());
  }

  // Afterwards `entry_in` gives the entries of row i.
  void place_row(std::uint32_t i) {
    for (const Entry& entry : rows_[i]) {
      ++columns_[entry.column].placed;
      program_.rows[entry_in(entry.column)] = i;
      program_.coefficients[entry_in(entry.column)] = entry.coefficient;
    }
  }
  std::uint32_t entry_in(std::uint32_t c) const {
    return program_.starts[c] + columns_[c].placed - 1;
  }

  // One unknown after another, and its low powers first: so an entry has handed out its own
  // coefficient before it receives from higher powers.
  bool add_steps(const std::vector<Entry>& row) {
    std::vector<std::array<std::uint32_t, 3>> powers;
    for (const Entry& entry : row) {
      for (const Divisor& d : columns_[entry.column].divisors) {
        powers.push_back({d.power.variable, d.power.exponent, entry.column});
      }
    }
    std::ranges::sort(powers);
    for (const auto& [j, k, source] : powers) {
      const std::uint32_t one = program_.tables[j];
      const std::uint32_t weights = one + ChebyshevProgram::weight_index(k, 0);
      std::uint32_t target = source;
      for (std::uint32_t i = k; i-- > 0;) {
        target = divided(target, j);
        program_.steps.push_back(
            {entry_in(source), entry_in(target), weights + i, i == 0 ? weights + k : one});
      }
      if (!budget_.spend(step_work * k) || !fits()) return false;
    }
    return true;
  }
  std::uint32_t divided(std::uint32_t c, std::uint32_t j) const {
    const auto by_j = [j](const Divisor& d) { return d.power.variable == j; };
    return std::ranges::find_if(columns_[c].divisors, by_j)->column;
  }

  Budget& budget_;
  ChebyshevProgram program_;
  std::map<Monomial, std::uint32_t> known_;
  std::vector<Column> columns_;
  std::vector<std::vector<Entry>> rows_;
};

}  // namespace

std::optional<ChebyshevProgram> chebyshev_program(const DyadicSystem& f, std::uint32_t unknowns,
                                                  Budget& budget) {
  return ChebyshevBuilder(unknowns, budget).build(f);
}

}  // namespace isoroot

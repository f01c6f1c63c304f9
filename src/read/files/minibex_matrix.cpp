#include "read/files/minibex_matrix.hpp"

#include <cstdint>
#include <string>
#include <utility>

namespace isoroot::read::minibex {
namespace {

constexpr std::int64_t entry_work = 200;  // So the limit on work bounds the storage too.

std::string size_in_words(Size size) {
  if (size.count() == 1) return "a scalar";
  if (size.columns == 1) return "a column of " + std::to_string(size.rows);
  if (size.rows == 1) return "a row of " + std::to_string(size.columns);
  return "a matrix of " + std::to_string(size.rows) + " by " + std::to_string(size.columns);
}

void check_room_for_entries(Size size) {
  constexpr auto most = static_cast<std::size_t>(max_terms);
  if (size.rows <= most && size.columns <= most && size.count() <= most) return;
  over_limit("the number of entries in a vector or matrix", max_terms, "declare a smaller one");
}

}  // namespace

Matrix Algebra::filled(Size size,
                       const std::function<Entry(std::size_t, std::size_t)>& entry) const {
  check_room_for_entries(size);
  g_.meter.spend(entry_work * static_cast<std::int64_t>(size.count()));
  std::vector<Entry> entries;
  entries.reserve(size.count());
  for (std::size_t i = 0; i < size.rows; ++i) {
    for (std::size_t j = 0; j < size.columns; ++j) entries.push_back(entry(i, j));
  }
  return {size, std::make_shared<const std::vector<Entry>>(std::move(entries))};
}

Matrix Algebra::scalar(Entry entry) const {
  return filled({}, [&](std::size_t, std::size_t) { return entry; });
}

Expr Algebra::expression(const Entry& entry) const {
  if (entry.lower && entry.is_point()) return *entry.lower;
  g_.source.fail(entry.at, "an interval constant is read only as a range, or if it is a point",
                 "write one number in its place, or a condition such as 'x in [1, 2]'");
}

Expr Algebra::expression(const Matrix& a) const { return expression(sized(a, {}).at(0, 0)); }

const Matrix& Algebra::sized(const Matrix& a, Size size) {
  if (a.size == size) return a;
  throw InputError("this takes " + size_in_words(size) + ", not " + size_in_words(a.size),
                   "make the sizes agree: (a; b) is a column, (a, b) a row, and x' a transpose");
}

Matrix Algebra::spread(const Matrix& a, Size size) const {
  if (a.size.count() > 1 || a.size == size) return sized(a, size);
  return filled(size, [&](std::size_t, std::size_t) { return a.at(0, 0); });
}

Matrix Algebra::negated(const Matrix& a) const {
  const auto opposite = [&](std::optional<Expr> end) {
    return end ? std::optional(g_.graph.negate(*end)) : end;
  };
  return filled(a.size, [&](std::size_t i, std::size_t j) {
    const Entry& entry = a.at(i, j);
    return Entry{opposite(entry.upper), opposite(entry.lower), entry.at};
  });
}

Matrix Algebra::entrywise(Op op, const Matrix& a, const Matrix& b) const {
  sized(b, a.size);
  return filled(a.size, [&](std::size_t i, std::size_t j) {
    const Expr left = expression(a.at(i, j));
    const Expr e = g_.graph.binary(op, left, expression(b.at(i, j)));
    return Entry{e, e};
  });
}

Matrix Algebra::product(const Matrix& a, const Matrix& b) const {
  if (a.size.count() == 1) return entrywise(Op::multiply, spread(a, b.size), b);
  if (b.size.count() == 1) return entrywise(Op::multiply, a, spread(b, a.size));
  sized(b, {a.size.columns, b.size.columns});
  return filled({a.size.rows, b.size.columns}, [&](std::size_t i, std::size_t j) {
    g_.meter.spend(entry_work * static_cast<std::int64_t>(a.size.columns));
    Expr total{};
    for (std::size_t k = 0; k < a.size.columns; ++k) {
      const Expr left = expression(a.at(i, k));
      const Expr term = g_.graph.multiply(left, expression(b.at(k, j)));
      total = k == 0 ? term : g_.graph.add(total, term);
    }
    return Entry{total, total};
  });
}

Matrix Algebra::transposed(const Matrix& a) const {
  return filled({a.size.columns, a.size.rows},
                [&](std::size_t i, std::size_t j) { return a.at(j, i); });
}

Matrix Algebra::part(const Matrix& a, Span rows, Span columns) const {
  return filled({rows.count, columns.count}, [&](std::size_t i, std::size_t j) {
    return a.at(rows.first + i, columns.first + j);
  });
}

Matrix Algebra::stacked(const std::vector<Matrix>& blocks) const {
  Size size{0, blocks[0].size.columns};
  std::vector<Entry> entries;
  for (const Matrix& block : blocks) {
    size.rows += sized(block, {block.size.rows, size.columns}).size.rows;
    check_room_for_entries(size);
    entries.insert(entries.end(), block.entries->begin(), block.entries->end());
  }
  return filled(size, [&](std::size_t i, std::size_t j) { return entries[i * size.columns + j]; });
}

Matrix Algebra::side_by_side(std::vector<Matrix> blocks) const {
  const std::size_t rows = blocks[0].size.rows;
  for (Matrix& block : blocks) block = transposed(sized(block, {rows, block.size.columns}));
  return transposed(stacked(blocks));
}

}  // namespace isoroot::read::minibex

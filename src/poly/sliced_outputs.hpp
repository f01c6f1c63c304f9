// A program's outputs in the order that lanes sum fastest: the sliced ELLPACK format.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "number/complex.hpp"
#include "poly/program.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// The outputs are read as the rows of a matrix. Those of one row and of about equal length are
/// summed side by side, which hides the latency of each sum and spares short ones their loops. Each
/// has the summands of `run_output`, in the same order, and then zeros.
template <class Real>
class SlicedOutputs {
 public:
  using C = Complex<Real>;
  using Scalar = typename Lanes<Real>::Scalar;

  SlicedOutputs(const Program& program, const std::vector<Scalar>& coefficients,
                std::size_t columns) {
    std::vector<std::uint32_t> order(columns);
    for (std::size_t first = 0; first < program.outputs(); first += columns) {
      const std::uint32_t* const starts = &program.starts[first];
      const auto length = [starts](std::uint32_t j) { return starts[j + 1] - starts[j]; };
      std::iota(order.begin(), order.end(), 0);
      std::ranges::sort(order, std::greater{}, [&](auto j) { return std::pair(length(j), ~j); });
      rows_.push_back({slices_.size(), 0, summands_.size(), zeros_.size(), 0});
      auto next = order.begin();
      while (next != order.end() && length(*next) > 0) {
        Slice slice{length(*next), 0, {}};
        while (slice.height < most_height && next != order.end() &&
               2 * length(*next) >= slice.length)
          slice.columns[slice.height++] = *next++;
        for (std::uint32_t s = 0; s < slice.length * slice.height; ++s) {
          const std::uint32_t j = slice.columns[s % slice.height];
          const std::size_t place = starts[j] + s / slice.height;
          const bool padding = place >= starts[j + 1];
          summands_.push_back({Constant<Real>::from(padding ? Scalar{0.0} : coefficients[place]),
                               padding ? program.inputs : program.summands[place]});
        }
        slices_.push_back(slice);
      }
      zeros_.insert(zeros_.end(), next, order.end());
      rows_.back().end_slice = slices_.size();
      rows_.back().end_zero = zeros_.size();
    }
  }

  /// From now on column j is known as `places[j]`, and `write` leaves the other entries as they
  /// are.
  void scatter(const std::vector<std::uint32_t>& places) {
    for (Slice& slice : slices_) {
      for (std::uint32_t& j : slice.columns) j = places[j];
    }
    for (Row& row : rows_) row.end_zero = row.first_zero;
  }

  /// Calls take(column, sum) for each output of row i that has a summand.
  template <class Take>
  ISOROOT_INLINE void visit(std::size_t i, const C* nodes, Take& take) const {
    const Row& row = rows_[i];
    const Summand* next = summands_.data() + row.first_summand;
    const Slice* const end = slices_.data() + row.end_slice;
    for (const Slice* slice = slices_.data() + row.first_slice; slice != end; ++slice) {
      if (most_height == 1 || slice->height == 1) {
        sum<1>(*slice, next, nodes, take);
      } else if constexpr (most_height > 1) {
        if (slice->height == 4) {
          sum<4>(*slice, next, nodes, take);
        } else if (slice->height == 3) {
          sum<3>(*slice, next, nodes, take);
        } else {
          sum<2>(*slice, next, nodes, take);
        }
      }
    }
  }

  /// Writes row i, and returns its total.
  ISOROOT_INLINE C write(std::size_t i, const C* nodes, C* row) const {
    Writer writer{row, complex_zero<Real>()};
    visit(i, nodes, writer);
    const std::uint32_t* const end = zeros_.data() + rows_[i].end_zero;
    for (const auto* j = zeros_.data() + rows_[i].first_zero; j != end; ++j)
      row[*j] = complex_zero<Real>();
    return writer.total;
  }

 private:
  // Longer numbers have enough independent work in one sum.
  static constexpr std::size_t most_height = Constant<Real>::is_machine_number ? 4 : 1;

  struct Slice {
    std::uint32_t length, height;
    std::array<std::uint32_t, most_height> columns;
  };
  struct Row {
    std::size_t first_slice, end_slice, first_summand, first_zero, end_zero;
  };
  struct Summand {
    typename Constant<Real>::Type weight;
    std::uint32_t node;
  };
  struct Writer {
    C* row;
    C total;
    ISOROOT_INLINE void operator()(std::uint32_t column, const C& entry) {
      row[column] = entry;
      total = total + entry;
    }
  };

  template <std::size_t Height, class Take>
  ISOROOT_INLINE static void sum(const Slice& slice, const Summand*& next, const C* nodes,
                                 Take& take) {
    C sums[Height];
    const Summand* const end = next + slice.length * Height;
#pragma GCC unroll 4
    for (std::size_t c = 0; c < Height; ++c) sums[c] = nodes[next[c].node] * Real(next[c].weight);
    for (next += Height; next != end; next += Height) {
#pragma GCC unroll 4
      for (std::size_t c = 0; c < Height; ++c)
        sums[c] = multiply_add(Real(next[c].weight), nodes[next[c].node], sums[c]);
    }
#pragma GCC unroll 4
    for (std::size_t c = 0; c < Height; ++c) take(slice.columns[c], sums[c]);
  }

  std::vector<Row> rows_;
  std::vector<Slice> slices_;
  std::vector<Summand> summands_;
  std::vector<std::uint32_t> zeros_;  // Columns without a summand.
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot

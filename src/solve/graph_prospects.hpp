// What the graph may hope for on a system that has a polynomial form too. These are guesses.
#pragma once

#include "isoroot/options.hpp"
#include "poly/written_system.hpp"

namespace isoroot {

/// Each root, absolute value and angle multiplies the complex roots of the polynomial form.
struct Branches {
  double all = 1, of_one_call = 1;
};
[[nodiscard]] Branches branches_of(const WrittenSystem& system);

/// Whether the options and the conditions give every unknown two limits.
[[nodiscard]] bool has_all_ranges(const WrittenSystem& system, const Options& options);

/// The same, where an angle has its turn for a range.
[[nodiscard]] bool is_bounded_in_turns(const WrittenSystem& system, const Options& options);

/// Whether its expansion has far more terms than its graph has nodes.
[[nodiscard]] bool has_long_expansion(const WrittenSystem& system);

/// Somewhat more than a search by Bernstein forms takes; 0 if it has none.
[[nodiscard]] double work_of_bernstein_search(const WrittenSystem& system);

/// Whether it has blocks, of which the largest has far fewer paths than the whole.
[[nodiscard]] bool falls_into_blocks(const WrittenSystem& system);

/// About the work of the paths of all its blocks, if the largest has at most half as many as the
/// whole; and else 0.
[[nodiscard]] double work_of_blocks(const WrittenSystem& system);

/// The entries of the Jacobian for each one that is not zero, with each call taken for an unknown.
[[nodiscard]] double sparsity_of(const WrittenSystem& system);

/// The logarithm to base 2 of the Bezout number, with each call taken for an unknown.
[[nodiscard]] double bits_of_paths(const WrittenSystem& system);

}  // namespace isoroot

// The claims of a saved answer.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "isoroot/result.hpp"
#include "number/exact.hpp"
#include "poly/point_set.hpp"
#include "referee/numeral.hpp"

namespace isoroot::referee {

struct ExactPoint {
  std::vector<Integer> numerators, denominators;  ///< The denominators are positive.
};

/// No polynomial of `points` is 0, but a numerator may be. Without a scale, its order means
/// nothing.
struct ClaimedPoints {
  PointSet points;
  std::vector<std::int64_t> scale;
};

struct RootCertificate {
  std::size_t representation = 0;  ///< A valid index.
  Rational lower, upper;           ///< lower <= upper.
};

/// Boxes and points have one coordinate for each of the variables.
struct Answer {
  std::vector<std::string> variables;
  std::string completeness;  ///< "proved", "numerical" or "incomplete".
  std::vector<PrintedBox> boxes;
  std::vector<std::uint64_t> multiplicities;                 ///< One for each box; at least 1.
  std::vector<std::optional<RootCertificate>> certificates;  ///< One for each box.
  std::vector<bool> on_border;                               ///< One for each box.
  std::vector<std::optional<bool>> stable;                   ///< One for each box.
  std::vector<ClaimedPoints> representations;
  std::vector<ExactPoint> exact_points;
  std::uint64_t nonreal_count = 0, outside_region = 0, unresolved = 0;
  std::vector<ParameterValue> parameters;  ///< Of a line of a sweep.
};

/// The part of an answer to `minimize`, `maximize` or a fit that can be checked.
struct ClaimedOptimum {
  std::vector<std::string> variables;
  std::string sense;                    ///< "minimize", "maximize" or "fit".
  std::optional<Numeral> lower, upper;  ///< Of the objective. One that is missing is infinite.
  PrintedBox best_point;                ///< Empty, or with a side for each of the variables.
  bool is_unbounded = false;            ///< Even the worse end of the objective is infinitely good.
};

/// Empty if it is absurdly long.
[[nodiscard]] std::optional<Rational> exact_value(const Numeral& x);

/// Reads format 1, and passes over keys that it does not know. Throws InputError for anything
/// else, for a repeated key, and past a limit: 64 levels of nesting, 200,000 characters in a
/// number, or an exponent of more than 9 digits.
[[nodiscard]] Answer read_answer(std::string_view json);
/// The same for an optimum. Empty if the answer is of another kind.
[[nodiscard]] std::optional<ClaimedOptimum> read_optimum(std::string_view json);

}  // namespace isoroot::referee

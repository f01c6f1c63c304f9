// Hand-made answers for the tests of the writers.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "isoroot/result.hpp"

namespace isoroot::write {

inline Result result_with(std::vector<std::string> variables,
                          const std::vector<std::vector<Side>>& boxes) {
  Result result;
  result.variables = std::move(variables);
  result.completeness = Completeness::proved;
  result.evidence = "a bound is met";
  for (const std::vector<Side>& box : boxes) result.real_roots.emplace_back().box = box;
  return result;
}

/// Has every optional part. It is not the answer to any system.
inline Result result_with_everything() {
  Result result = result_with(
      {"x", "y"}, {{{"-1.51", "-1.49"}, {"-2e-4", "1e-4"}}, {{"2.4996", "2.5004"}, {"7", "7"}}});
  result.completeness = Completeness::incomplete;
  result.evidence = "one endpoint is singular";
  result.real_roots[0].explanation = {"1.5", "4", "1e-16", "6e-16", "1e-16", ""};
  result.real_roots[1].multiplicity = 2;
  result.real_roots[1].on_border = true;
  result.outside_region = 3;
  result.nonreal_count = 2;
  result.nonreal_roots = {
      {{{"0.99", "1.00"}, {"1.99", "2.00"}}, {{"-3.01", "-3.00"}, {"4.00", "4.01"}}}};
  using Kind = Unresolved::Kind;
  result.unresolved = {{Kind::singular, {{"0.6", "0"}, {"0.8", "0"}}, 2, {"3/5", "4/5"}},
                       {Kind::not_isolated, {{"1.5", "-0.25"}, {"2", "0"}}, 0, {}},
                       {Kind::path_failure, {}, 0, {}},
                       {Kind::stopped, {}, 0, {}},
                       {Kind::not_searched, {}, 0, {}}};
  result.seed = 7;
  result.statistics = {"polyhedral", "avx2", 12, 3, 1, 480, 2, 106, 0.001, 0.25, 1.5, 0.125, {}};
  return result;
}

}  // namespace isoroot::write

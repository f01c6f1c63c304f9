// Compares systems, for the tests and the fuzzer.
#pragma once

#include <algorithm>

#include "poly/system_access.hpp"

namespace isoroot::reading {

/// Whether they are equal in all but their places, warnings and models.
inline bool are_same(const System& f, const System& g) {
  const WrittenSystem& a = SystemAccess::exact(f);
  const WrittenSystem& b = SystemAccess::exact(g);
  const auto same_call = [](const Call& p, const Call& q) {
    return p.function == q.function && p.argument == q.argument && p.exponent == q.exponent;
  };
  const auto same_condition = [](const Inequality& p, const Inequality& q) {
    return p.p == q.p && p.relation == q.relation;
  };
  return a.is_expanded == b.is_expanded && a.variables == b.variables &&
         a.parameters == b.parameters && a.equations == b.equations &&
         std::ranges::equal(a.calls, b.calls, same_call) &&
         std::ranges::equal(a.conditions, b.conditions, same_condition);
}

inline bool reads_back(const System& system) { return are_same(system, parse(system.to_string())); }

}  // namespace isoroot::reading

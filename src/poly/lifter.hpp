// From polynomials in calls back to a graph.
#pragma once

#include <cstdint>
#include <map>
#include <span>

#include "expr/graph.hpp"
#include "poly/written_system.hpp"

namespace isoroot::expr {

/// Symbol `first_call + k` is call k, whose node gets its place. Any other symbol is the variable
/// of that number. The graph and the calls must outlive it.
class Lifter {
 public:
  Lifter(GraphBuilder& graph, std::span<const Call> calls, std::uint32_t first_call)
      : graph_(graph), calls_(calls), first_call_(first_call) {}
  Lifter(GraphBuilder& graph, const WrittenSystem& system)
      : Lifter(graph, system.calls, system.first_call()) {}

  [[nodiscard]] Expr symbol(std::uint32_t k);
  /// It has only the calls that p needs.
  [[nodiscard]] Expr operator()(const Polynomial& p);

 private:
  GraphBuilder& graph_;
  std::span<const Call> calls_;
  std::uint32_t first_call_;
  std::map<std::uint32_t, Expr> lifted_;
};

/// With an output for each of these polynomials in the system's symbols.
[[nodiscard]] Graph graph_of(const WrittenSystem& system, std::span<const Polynomial> outputs);

}  // namespace isoroot::expr

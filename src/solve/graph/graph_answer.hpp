// The door of the search on the graph: from a system as it was written to its Result.
#pragma once

#include <memory>

#include "base/budget.hpp"
#include "isoroot/options.hpp"
#include "isoroot/result.hpp"
#include "poly/written_system.hpp"

namespace isoroot {

class Remote;

/// About a minute, unless the options ask for a proof at any cost.
[[nodiscard]] Work full_graph_allowance(const Options& options);

/// A search that can take turns with another engine.
class GraphEngine {
 public:
  /// For a system and options that have been checked. The options must outlive this. `remote` has
  /// other processes to share the boxes with.
  GraphEngine(const WrittenSystem& system, const Options& options, const Stop& stop,
              Remote* remote = nullptr);
  GraphEngine(const GraphEngine&) = delete;
  GraphEngine& operator=(const GraphEngine&) = delete;
  ~GraphEngine();

  /// Until its work in all reaches the allowance. Whether more would change nothing.
  bool search(Work allowance);
  /// What it has so far.
  [[nodiscard]] Result answer();

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// Both steps at once.
[[nodiscard]] Result answer_on_graph(const WrittenSystem& system, const Options& options,
                                     Work allowance, const Stop& stop, Remote* remote = nullptr);

}  // namespace isoroot

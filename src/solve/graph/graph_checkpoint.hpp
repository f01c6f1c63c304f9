// The checkpoint of a search on the graph. docs/clusters.md gives the format.
#pragma once

#include "boxes/graph_search.hpp"
#include "homotopy/schedule/checkpoint.hpp"
#include "isoroot/options.hpp"
#include "poly/written_system.hpp"

namespace isoroot {

class GraphCheckpoint {
 public:
  /// Opens the options' file, and throws as `Checkpoint` does.
  GraphCheckpoint(const WrittenSystem& system, const Options& options);

  /// Takes a new search to where the last one was saved, if it was.
  void resume(GraphSearch& search) const;
  /// After a round that no stop has cut short. It saves the search if that is due, or has ended.
  void offer(const GraphSearch& search);

 private:
  Checkpoint file_;
  Stop clock_;
  double saved_at_ = 0;
};

}  // namespace isoroot

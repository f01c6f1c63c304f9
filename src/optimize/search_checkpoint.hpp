// The checkpoint of a search for an optimum. docs/clusters.md gives the format.
#pragma once

#include <string>

#include "homotopy/schedule/checkpoint.hpp"
#include "optimize/find_optimum.hpp"
#include "proof/optimum/account.hpp"

namespace isoroot::optimize {

class SearchCheckpoint {
 public:
  /// Opens the file, and throws as `Checkpoint` does.
  SearchCheckpoint(const NonlinearProgram& program, const std::string& path);

  /// Puts in the cells and adds the points of the last search that was saved, if one was.
  void resume(HeadStart& start) const;
  /// Saves the account if that is due, or the search has ended.
  void offer(const Account& account, bool has_ended);

 private:
  Checkpoint file_;
  std::size_t unknowns_;
  Stop clock_;
  double saved_at_ = 0;
};

}  // namespace isoroot::optimize

// The search space of a model: its unknowns as they were written, whose ranges may be infinite.
#pragma once

#include <cstdint>
#include <vector>

#include "proof/exclude/search_space.hpp"
#include "proof/graph/graph_program.hpp"
#include "proof/graph/graph_system.hpp"

namespace isoroot {

/// A range for one step of the system's tape.
struct StepLimit {
  std::uint32_t step;
  Ends range;
};

class GraphSpace final : public SearchSpace {
 public:
  /// For all roots of the system's model; or with a window, only for those within its limits. The
  /// system must outlive this. Its last unknowns may be inputs, whose sides are narrow already.
  explicit GraphSpace(const GraphSystem& system, std::vector<StepLimit> window = {},
                      std::uint32_t inputs = 0, bool may_tear = true);

  [[nodiscard]] bool has_inputs() const { return program_.inputs > 0; }
  [[nodiscard]] bool is_torn() const {
    return !program_.plans.empty() && program_.plans[0].unknowns < system_.size();
  }
  [[nodiscard]] const GraphSystem& system() const { return system_; }
  [[nodiscard]] const std::vector<StepLimit>& window() const { return window_; }
  /// Holds each step's value at each root in the box. Empty if it is proved to have none.
  [[nodiscard]] std::vector<Ends> ranges_in(const std::vector<Ends>& box) const;

  [[nodiscard]] const std::vector<SearchBox>& charts() const override { return charts_; }
  [[nodiscard]] bool clip(SearchBox& /*box*/) const override { return true; }
  void contract(const Contractor& contractor, const TrialExchange& exchange) const override {
    contractor.run(program_, exchange);
  }
  [[nodiscard]] Work work_of_one_box() const override { return program_.tape.steps.size(); }
  [[nodiscard]] bool admits(const SearchBox& box) const override;
  [[nodiscard]] std::vector<std::int64_t> choices() const override { return {}; }

 private:
  const GraphSystem& system_;
  std::vector<StepLimit> window_;
  GraphProgram program_;
  std::vector<SearchBox> charts_;
};

}  // namespace isoroot

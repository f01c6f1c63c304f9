#include "boxes/box_job.hpp"

#include <utility>

#include "base/float_environment.hpp"

namespace isoroot {
namespace {

// Then a job ends, since a curve of roots would yield specks without end.
constexpr std::size_t most_specks_of_a_job = 16;

}  // namespace

void branch(const Cover& cover, BoxTrial trial, std::vector<SearchBox>& left,
            std::vector<SearchBox>& specks) {
  const auto keep = [&](SearchBox&& box, std::vector<SearchBox>& list) {
    if (cover.clip(box)) list.push_back(std::move(box));
  };
  if (trial.next == BoxTrial::Next::drop) return;
  if (trial.next == BoxTrial::Next::cut) {
    Ends& side = trial.box.sides[trial.side];
    const double cut = side.lower + (side.upper - side.lower) * cut_position;
    ++trial.box.cuts;
    SearchBox upper_part = trial.box;
    upper_part.sides[trial.side].lower = side.upper = cut;
    keep(std::move(upper_part), left);
  }
  keep(std::move(trial.box), trial.next == BoxTrial::Next::settle ? specks : left);
}

BoxResult run_box_job(const Cover& cover, const Kernels& kernels, const Stop& stop, BoxJob job) {
  const FloatEnvironment environment;
  BoxResult result;
  result.left = std::move(job.boxes);
  Budget budget(unlimited_work, stop);
  kernels.prune(cover.program(), [&](std::vector<BoxTrial>& trials) {
    for (; !trials.empty(); trials.pop_back()) {
      branch(cover, std::move(trials.back()), result.left, result.specks);
    }
    if (result.left.empty() || result.tests >= job.most_tests ||
        result.specks.size() >= most_specks_of_a_job ||
        !budget.spend(boxes_at_once * cover.box_work())) {
      return;
    }
    for (; !result.left.empty() && trials.size() < boxes_at_once; result.left.pop_back()) {
      trials.push_back({std::move(result.left.back())});
    }
    result.tests += trials.size();
  });
  result.work = budget.spent();
  return result;
}

}  // namespace isoroot

#include "boxes/tree_sample.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace isoroot {
namespace {

// Keeps the sums finite. No search gets near it.
constexpr double heaviest_member = 1e30;
// The growth of a level is noisy, so each counts for this share of the running mean.
constexpr double growth_memory = 0.25;

}  // namespace

TreeSample::TreeSample(std::vector<SearchBox> roots, std::size_t population, Random random)
    : waiting_(std::move(roots)), population_(population), random_(random) {
  std::ranges::stable_sort(waiting_, std::greater(), &SearchBox::cuts);
}

std::vector<SearchBox> TreeSample::descend(const Cover& cover, const Contractor& contractor,
                                           Budget& budget) {
  std::vector<SearchBox> tiny;
  std::vector<double> weights;
  std::vector<SearchBox> parts;
  const Work batch_work = boxes_at_once * cover.work_of_one_box();
  contractor.run(cover.program(), [&](std::vector<BoxTrial>& trials) {
    double before = 0;
    for (std::size_t k = 0; k < trials.size(); ++k) {
      branch(cover, std::move(trials[k]), parts, tiny);
      for (SearchBox& part : parts) level_.push_back({std::move(part), weights[k]});
      parts.clear();
      before += weights[k];
    }
    above_ += before;
    if (before > 0) growth_ += growth_memory * (level_weight() / before - growth_);
    trials.clear();
    weights.clear();
    if (done() || !tiny.empty() || budget.exhausted()) return;
    admit();
    thin();
    for (Member& member : level_) {
      trials.push_back({std::move(member.box)});
      weights.push_back(member.weight);
    }
    level_.clear();
    tests_ += trials.size();
    const std::size_t batches = (trials.size() + boxes_at_once - 1) / boxes_at_once;
    static_cast<void>(budget.spend(batches * batch_work));
  });
  return tiny;
}

// A tree that still grows is taken to slow down as the trees of regular systems do, and to need
// some more levels to die out.
double TreeSample::boxes() const {
  constexpr double levels_of_growth = 6, levels_to_die_out = 8;
  const double widest = level_weight() * std::pow(std::max(growth_, 1.0), levels_of_growth);
  return above_ + (widest + static_cast<double>(waiting_.size())) * levels_to_die_out;
}

double TreeSample::level_weight() const {
  double sum = 0;
  for (const Member& member : level_) sum += member.weight;
  return sum;
}

// A waiting box joins when the population has come down to its depth.
void TreeSample::admit() {
  while (!waiting_.empty() && (level_.empty() || waiting_.back().cuts <= level_[0].box.cuts)) {
    level_.push_back({std::move(waiting_.back()), 1});
    waiting_.pop_back();
  }
}

// Systematic sampling, which keeps the expected weight of each member.
void TreeSample::thin() {
  if (level_.size() <= population_) return;
  const double share = level_weight() / static_cast<double>(population_);
  std::vector<Member> kept;
  double position = random_.uniform();
  for (Member& member : level_) {
    position += std::min(member.weight / share, 1.0);
    if (position < 1) continue;
    position -= 1;
    kept.push_back({std::move(member.box),
                    std::clamp(member.weight, std::min(share, heaviest_member), heaviest_member)});
  }
  level_ = std::move(kept);
}

}  // namespace isoroot

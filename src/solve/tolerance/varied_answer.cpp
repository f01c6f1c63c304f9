#include "solve/tolerance/varied_answer.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "base/words.hpp"
#include "boxes/graph_search.hpp"
#include "expr/dependence.hpp"
#include "homotopy/schedule/scheduler.hpp"
#include "homotopy/search/budgets.hpp"
#include "homotopy/search/verdict.hpp"
#include "poly/tolerances.hpp"
#include "proof/tolerance/varied_list.hpp"
#include "solve/answer.hpp"
#include "solve/graph/seams.hpp"
#include "solve/listing.hpp"
#include "solve/tolerance/corners.hpp"
#include "solve/tolerance/influences.hpp"

namespace isoroot {
namespace {

// For each step of the work on one root, and for all that clears the rest.
constexpr Work work_on_a_varied_root = milliseconds_of_work(2000);
constexpr Work work_beside_varied_roots = milliseconds_of_work(20'000);
constexpr Work work_before_a_count = milliseconds_of_work(50);
constexpr std::uint64_t most_paths_for_a_count = 2000;
// A box that doubles cannot cut mostly holds a root, and a shorter search gives up at the first.
constexpr Work least_work_to_settle = milliseconds_of_work(1000);
constexpr Work varied_gain_of_prove = 1000;
// The slopes are dense matrices.
constexpr std::int64_t most_unknowns_and_tolerances = 1000;
// Doubles do unless a tolerance is tiny, or a root is ill-conditioned.
constexpr std::array varied_precisions = {53, 128, 512, 2048};
constexpr int most_bits_to_follow = 128;

// It ends at the first place that it cannot clear, and takes its work from what is left.
std::shared_ptr<const GraphPaving> paving_within(const GraphSpace& space, Work& left, Work work,
                                                 const Options& options, const Stop& stop) {
  const auto search = std::make_shared<GraphSearch>(
      space, kernels_named(options.instruction_set).contractor, Options().digits, stop);
  const bool may_settle = work >= least_work_to_settle;
  const BoxRunner runner = [&](std::span<BoxJob> jobs) {
    run_graph_jobs(jobs, options, stop);
    for (const BoxJob& job : jobs) give_up_unless(may_settle || job.stack.tiny().empty());
  };
  work = std::min(work, left);
  try {
    while (search->is_running() && search->places().empty() && search->work() < work &&
           !stop.requested())
      search->advance(work - search->work(), runner);
  } catch (const OutOfWork&) {
    left -= std::min(left, search->work());
    return nullptr;
  }
  left -= std::min(left, search->work());
  return {search, &search->paving()};
}

Box<Float> point_within(const std::vector<Side>& sides) {
  Box<Float> point;
  for (const auto& [lower, upper] : sides) {
    const Rational sum = Decimal::parse(lower).to_rational() + Decimal::parse(upper).to_rational();
    point.emplace_back(Float::from(sum / 2, most_bits_to_follow));
  }
  return point;
}

// At a whole value, such a power would have a wider domain. So would x^(1 + a y) at a = 0.
bool has_varied_exponent(const expr::Model& model) {
  std::vector<std::uint32_t> exponents;
  for (const expr::Node& node : model.graph.nodes) {
    if (node.op == expr::Op::real_power) exponents.push_back(node.right);
  }
  return std::ranges::any_of(subgraph(model.graph, exponents).nodes, [&](const expr::Node& node) {
    return node.op == expr::Op::variable && node.left >= model.variables.size();
  });
}

class VariedRun {
 public:
  VariedRun(const SearchedModel& searched, const Options& options, const Stop& stop)
      : searched_(searched),
        options_(options),
        stop_(stop),
        gain_(options.prove ? varied_gain_of_prove : 1),
        left_for_pavings_(gain_ * work_beside_varied_roots),
        system_(searched.model),
        centre_(run_at_data(searched.model, {}, options, stop)) {
    for (const RealRoot& root : centre_.real_roots) {
      if (options_.progress && options_.report_stages)
        options_.progress({0, 0, roots_.size(), "tolerances"});
      if (!stop_.requested()) add(root);
    }
  }

  [[nodiscard]] const std::vector<VariedRoot>& roots() const { return roots_; }

  Result answer() {
    const VariedList list(system_, roots_);
    Result result;
    std::vector<const Box<Float>*> hulls;
    for (const VariedList::Entry& entry : list.entries())
      hulls.push_back(&entry.root->range().hull());
    for (const std::size_t k : sorted_order(hulls))
      result.real_roots.push_back(listed(list.entries()[k]));
    for (const VariedRoot& root : roots_) {
      if (root.side() == VariedSystem::Side::outside ||
          std::ranges::count(list.entries(), &root, &VariedList::Entry::root) > 0) {
        continue;
      }
      leave(root.range().tubes()[0].middle(),
            root.side() == VariedSystem::Side::inside ? meets_another : meets_a_border);
    }
    Conclusion conclusion{.evidence = {}, .unresolved = open_, .real_only = true};
    const bool may_be_all = open_.empty() && centre_.completeness != Completeness::incomplete;
    if (may_be_all && options_.progress && options_.report_stages)
      options_.progress({0, 0, roots_.size(), "branch and prune"});
    if (may_be_all) prove_complete(list, conclusion);
    if (conclusion.completeness != Completeness::proved) explain(conclusion);
    if (has_loose_side_)
      conclusion.evidence += "; a box may be over 1% wider than its root's range";
    if (has_varied_exponent(searched_.model))
      conclusion.evidence += "; a power whose exponent has a tolerance takes no negative base";
    conclude(std::move(conclusion), searched_.model.variables, options_, result);
    result.turns = searched_.turns;
    return result;
  }

 private:
  static constexpr const char* is_singular = "a root may turn singular or vanish";
  static constexpr const char* meets_another = "the range of a root may meet that of another";
  static constexpr const char* meets_a_border = "a root may leave the region or a domain";

  [[nodiscard]] Paver paver() {
    return [this](const GraphSpace& space, Work work) {
      return paving_within(space, left_for_pavings_, work, options_, stop_);
    };
  }

  [[nodiscard]] Budget budget() const { return Budget(gain_ * work_on_a_varied_root, stop_); }

  // False if a side is left loose.
  bool tighten(RootRange& range, Budget& work) const {
    const Accuracy accuracy = accuracy_for(options_);
    bool is_tight = true;
    for (std::size_t j = 0; j < system_.unknowns(); ++j) {
      const Float size = holds_zero(range.hull()[j]) ? Float(1.0) : magnitude_of(range.hull()[j]);
      range.tighten(j, size * accuracy.relative, work);
      is_tight = is_tight && range.fit(j) != RootRange::Fit::loose;
    }
    return is_tight;
  }

  std::optional<RootRange> tight_range(const Box<Float>& start) {
    std::optional<RootRange> best;
    Budget following = budget();
    Budget tightening(gain_ * work_on_a_varied_root * 2, stop_);
    for (const int precision : varied_precisions) {
      if (!best && precision > most_bits_to_follow) break;
      std::optional<RootRange> range =
          RootRange::follow(system_, start, precision, paver(), following);
      if (!range) continue;
      const bool is_tight = tighten(*range, tightening);
      if (is_tight || !best || !tightening.exhausted()) best = std::move(range);
      if (is_tight || tightening.exhausted()) break;
    }
    return best;
  }

  void add(const RealRoot& at_centre) {
    const Box<Float> start = point_within(at_centre.box);
    std::optional<RootRange> range = at_centre.multiplicity > 1 ? std::nullopt : tight_range(start);
    if (!range) {
      // At the centre an exponent may be whole, which allows a negative base.
      Budget free;
      if (system_.side_of(start, system_.data(), most_bits_to_follow, free) !=
          VariedSystem::Side::outside) {
        leave(start, is_singular);
      }
      return;
    }
    Budget work = budget();
    if (std::optional<VariedRoot> root = VariedRoot::check(std::move(*range), paver(), work)) {
      roots_.push_back(std::move(*root));
    } else {
      leave(start, meets_another);
    }
  }

  void prove_complete(const VariedList& list, Conclusion& conclusion) {
    const std::string always = "for all data within the tolerances, ";
    conclusion.evidence = always + "interval branch and prune clears the rest";
    conclusion.completeness = list.completeness(paver(), work_before_a_count);
    if (conclusion.completeness == Completeness::proved) return;
    conclusion.completeness = completeness_by_count(list);
    if (conclusion.completeness == Completeness::proved) {
      conclusion.evidence = always + "the distinct complex roots meet the mixed volume";
    } else {
      conclusion.completeness = list.completeness(paver(), left_for_pavings_);
    }
  }

  Completeness completeness_by_count(const VariedList& list) try {
    if (!system_.as_polynomials()) return Completeness::incomplete;
    expr::Model equations = searched_.model;
    equations.graph =
        subgraph(equations.graph, std::span(equations.graph.outputs).first(system_.unknowns()));
    equations.conditions.clear();
    Options with_nonreal = options_;
    with_nonreal.list_nonreal = true;
    with_nonreal.max_paths = gain_ * most_paths_for_a_count;
    const Result all = run_at_data(equations, {}, with_nonreal, stop_);
    std::vector<VariedRoot> real = roots_;
    Budget work = budget();
    for (const RealRoot& root : all.real_roots) {
      const Box<Float> start = point_within(root.box);
      const auto has_it = [&](const VariedRoot& known) { return is_subset(start, known.outer()); };
      if (std::ranges::any_of(roots_, has_it)) continue;
      std::optional<RootRange> range = tight_range(start);
      auto outside = range ? VariedRoot::check(std::move(*range), paver(), work) : std::nullopt;
      if (!outside) return Completeness::incomplete;
      real.push_back(std::move(*outside));
    }
    std::vector<Box<Float>> starts;
    for (NonrealRoot root : all.nonreal_roots) {
      // Of each pair, the one whose first imaginary part that is not 0 is positive.
      const auto first = std::ranges::find_if(root.imaginary, [](const Side& side) {
        return Decimal::parse(side.lower).digits.sign() * Decimal::parse(side.upper).digits.sign() >
               0;
      });
      if (first == root.imaginary.end() || first->lower.starts_with('-')) continue;
      root.real.insert(root.real.end(), root.imaginary.begin(), root.imaginary.end());
      starts.push_back(point_within(root.real));
    }
    const VariedList wider(system_, real);
    if (wider.entries().size() != list.entries().size()) return Completeness::incomplete;
    return wider.completeness(starts, paver(), work);
  } catch (const InputError&) {
    return Completeness::incomplete;  // The paths are too many.
  }

  void leave(const Box<Float>& near, const char* doubt) {
    constexpr int digits_of_a_place = 6;
    Unresolved& open = open_.emplace_back();
    for (const Interval<Float>& side : near)
      open.near.push_back({to_text(middle_of(side), digits_of_a_place)});
    if (std::ranges::count(doubts_, doubt) == 0) doubts_.emplace_back(doubt);
  }

  RealRoot listed(const VariedList::Entry& entry) {
    RealRoot root;
    std::ranges::transform(entry.printed, std::back_inserter(root.box), side_text);
    Budget for_stability = budget(), for_influences = budget();
    root.stable = entry.root->is_stable(for_stability);
    root.influences = influences_on(entry.root->range(), for_influences);
    for (std::size_t j = 0; j < root.box.size(); ++j)
      has_loose_side_ = has_loose_side_ || entry.root->range().fit(j) == RootRange::Fit::loose;
    return root;
  }

  void explain(Conclusion& conclusion) const {
    std::vector<Unresolved>& open = conclusion.unresolved;
    if (stop_.requested()) {
      conclusion.evidence = "the run was stopped before it finished";
      open = {{Unresolved::Kind::stopped, {}, 0, {}}};
    } else if (centre_.completeness == Completeness::incomplete) {
      conclusion.evidence = "at the centre of the tolerances, " + centre_.evidence;
      for (const Unresolved& part : centre_.unresolved)
        open.push_back({part.kind, part.near, 0, {}});
    } else if (std::string words = words_on_a_corner(searched_.model, centre_, options_, stop_);
               !words.empty()) {
      conclusion.evidence = std::move(words);
    } else if (!doubts_.empty()) {
      conclusion.evidence = "within the tolerances, " + joined(doubts_);
    } else {
      conclusion.evidence =
          "further roots could not be excluded for all data within the tolerances; "
          "give each unknown a range, or a narrower one";
    }
    if (open.empty()) open.emplace_back();
  }

  const SearchedModel& searched_;
  const Options& options_;
  Stop stop_;
  Work gain_, left_for_pavings_;
  VariedSystem system_;
  Result centre_;
  std::vector<VariedRoot> roots_;
  std::vector<Unresolved> open_;
  std::vector<std::string> doubts_;
  bool has_loose_side_ = false;
};

}  // namespace

Result answer_with_tolerances(const WrittenSystem& system, const Options& options,
                              const Stop& stop) {
  if (!options.checkpoint.empty()) refuse_tolerances(system, "a run with a checkpoint");
  if (system.equations.size() > system.variables.size())
    refuse_tolerances(system, "a system with more equations than unknowns");
  if (std::cmp_greater(system.variables.size() + system.model->tolerances,
                       most_unknowns_and_tolerances)) {
    expr::over_limit("the number of unknowns and tolerances", most_unknowns_and_tolerances,
                     "keep only the tolerances that matter");
  }
  SearchedModel searched = searched_model(system, options);
  {
    VariedRun run(searched, options, stop);
    std::vector<Box<Float>> hulls;
    for (const VariedRoot& root : run.roots()) hulls.push_back(root.range().hull());
    if (!shift_turns(searched, hulls)) return run.answer();
  }
  return VariedRun(searched, options, stop).answer();
}

}  // namespace isoroot

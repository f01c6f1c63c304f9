#include "proof/graph/affine_plan.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <set>
#include <stdexcept>
#include <utility>

#include "proof/exclude/frame.hpp"

namespace isoroot {
namespace {

// These keep a contractor within 100 MB with eight lanes, and within the pattern's limit.
constexpr std::size_t most_form_entries = 1 << 20, most_forms = 1 << 19, most_plan_rows = 600;
// Each form of a recurrence has an entry for all before it. This is for 2,000 of its unknowns, in
// 600 MB with eight lanes: without the plan, such a search has no hope.
constexpr std::size_t most_torn_entries = 1 << 23;
// Tearing pays if it leaves at most one in so many unknowns.
constexpr std::size_t unknowns_for_a_free_one = 3;
constexpr std::uint32_t no_form = std::numeric_limits<std::uint32_t>::max();

// An equation is solved for the unknown of that term.
struct Tear {
  std::uint32_t equation, term;
};

class PlanBuilder {
 public:
  explicit PlanBuilder(const Tape& tape) : tape_(tape), form_of_(tape.steps.size(), no_form) {}

  // Each tear's other terms depend only on the free unknowns and on those of earlier tears.
  std::optional<AffinePlan> build(const std::vector<std::uint32_t>& free,
                                  const std::vector<Tear>& tears) {
    plan_.unknowns = static_cast<std::uint32_t>(free.size());
    for (const std::uint32_t j : free) add({j}, {});
    std::vector<bool> is_torn(tape_.steps.size());
    for (const Tear& tear : tears) {
      if (is_too_large()) return std::nullopt;
      add_solved(tear);
      is_torn[tear.equation] = true;
    }
    for (const std::uint32_t k : tape_.equations) {
      if (is_too_large()) return std::nullopt;
      if (!is_torn[k]) plan_.row_forms.push_back(form_for(k));
    }
    if (is_too_large() || plan_.row_forms.size() > most_plan_rows) return std::nullopt;
    lay_out_rows();
    return std::move(plan_);
  }

 private:
  [[nodiscard]] bool is_too_large() const {
    const std::size_t most =
        plan_.unknowns < tape_.unknowns ? most_torn_entries : most_form_entries;
    return plan_.column_of_entry.size() > most || plan_.forms.size() > most_forms;
  }

  void add(AffinePlan::Form form, const std::vector<AffinePlan::Source>& sources) {
    const auto index = static_cast<std::uint32_t>(plan_.forms.size());
    std::vector<std::uint32_t>& entries = plan_.column_of_entry;
    std::vector<std::uint32_t> columns{0, 1 + index};
    for (const AffinePlan::Source& source : sources) {
      const AffinePlan::Form& other = plan_.forms[source.form];
      if (is_too_large()) break;
      const auto middle = std::ssize(columns);
      columns.insert(columns.end(), entries.begin() + other.first, entries.begin() + other.last);
      std::inplace_merge(columns.begin(), columns.begin() + middle, columns.end());
      columns.erase(std::unique(columns.begin(), columns.end()), columns.end());
      plan_.operations += other.last - other.first;
    }
    plan_.operations += 2 * columns.size();
    form.first_source = static_cast<std::uint32_t>(plan_.sources.size());
    plan_.sources.insert(plan_.sources.end(), sources.begin(), sources.end());
    form.last_source = static_cast<std::uint32_t>(plan_.sources.size());
    form.first = static_cast<std::uint32_t>(entries.size());
    entries.insert(entries.end(), columns.begin(), columns.end());
    form.last = static_cast<std::uint32_t>(entries.size());
    form_of_[form.step] = index;
    plan_.forms.push_back(form);
  }

  // Makes the forms that it needs first.
  std::uint32_t form_for(std::uint32_t wanted) {
    for (std::vector<std::uint32_t> pending{wanted}; !pending.empty();) {
      const std::uint32_t k = pending.back();
      const Tape::Step& step = tape_.steps[k];
      std::vector<AffinePlan::Source> sources;
      if (form_of_[k] == no_form && !step.is_fixed) {
        tape_.for_each_operand(step, [&](std::uint32_t operand) {
          sources.push_back({form_of_[operand]});
          if (form_of_[operand] == no_form) pending.push_back(operand);
        });
      }
      if (pending.back() != k) continue;
      pending.pop_back();
      if (form_of_[k] != no_form) continue;
      if (step.kind == Tape::Kind::variable)
        throw std::logic_error("an unknown is used before it is known");
      const bool is_sum = step.kind == Tape::Kind::sum && !step.is_fixed;
      for (std::size_t t = 0; is_sum && t < sources.size(); ++t)
        sources[t].factor = tape_.terms[step.left + t].factor;
      add({k, is_sum || step.is_fixed, step.is_fixed ? step.value : step.number}, sources);
    }
    return form_of_[wanted];
  }

  void add_solved(const Tear& tear) {
    const Tape::Step& sum = tape_.steps[tear.equation];
    const Rational scale = -1 / tape_.factors[tear.term];
    std::vector<AffinePlan::Source> sources;
    for (std::uint32_t t = sum.left; t < sum.right; ++t) {
      if (t != tear.term)
        sources.push_back(
            {form_for(tape_.terms[t].step), rounded_factor(tape_.factors[t] * scale)});
    }
    const Rational offset = tape_.numbers[tear.equation] * scale;
    add({tape_.terms[tear.term].step,
         true,
         {directed_double(offset, Round::down), directed_double(offset, Round::up)}},
        sources);
  }

  void lay_out_rows() {
    plan_.equations = static_cast<std::uint32_t>(plan_.row_forms.size());
    const auto for_each_entry = [&](auto visit) {
      for (std::uint32_t i = 0; i < plan_.equations; ++i) {
        const AffinePlan::Form& form = plan_.forms[plan_.row_forms[i]];
        for (std::uint32_t e = form.first; e < form.last; ++e) visit(i, plan_.column_of_entry[e]);
      }
    };
    plan_.starts.assign(plan_.forms.size() + 2, 0);
    for_each_entry([&](std::uint32_t /*i*/, std::uint32_t c) { ++plan_.starts[c + 1]; });
    std::partial_sum(plan_.starts.begin(), plan_.starts.end(), plan_.starts.begin());
    plan_.rows.resize(plan_.starts.back());
    std::vector<std::uint32_t> next = plan_.starts;
    for_each_entry([&](std::uint32_t i, std::uint32_t c) {
      plan_.rows[plan_.places.emplace_back(next[c]++)] = i;
    });
    const std::uint64_t n = plan_.unknowns;
    plan_.operations +=
        (n + 4) * (plan_.rows.size() + 2 * plan_.columns() + 8 * std::uint64_t{plan_.equations});
  }

  const Tape& tape_;
  AffinePlan plan_;
  std::vector<std::uint32_t> form_of_;
};

// Takes the equations one by one, always one with the fewest unknowns that are not yet known. If
// one of those stands only as a term of its own, the equation is solved for it. The others are
// free.
class Tearing {
 public:
  explicit Tearing(const Tape& tape)
      : tape_(tape), is_known_(tape.unknowns), users_(tape.unknowns) {
    std::vector<std::uint32_t> seen_by(tape.steps.size(), no_form);
    std::size_t uses = 0;
    for (const std::uint32_t k : tape.equations) {
      Equation& equation = equations_.emplace_back(Equation{k});
      std::vector<std::uint32_t> pending;
      const auto reach = [&](std::uint32_t step) {
        if (std::exchange(seen_by[step], k) != k) pending.push_back(step);
      };
      for (const Tape::Term& term : tape.terms_of(tape.steps[k])) {
        if (term.step >= tape.unknowns) reach(term.step);
      }
      while (!pending.empty()) {
        const std::uint32_t step = pending.back();
        pending.pop_back();
        if (step < tape.unknowns) equation.uses.push_back({step, no_form});
        tape.for_each_operand(tape.steps[step], reach);
      }
      for (std::uint32_t t = tape.steps[k].left; t < tape.steps[k].right; ++t) {
        const std::uint32_t step = tape.terms[t].step;
        if (step < tape.unknowns && seen_by[step] != k) equation.uses.push_back({step, t});
      }
      if ((uses += equation.uses.size()) > most_form_entries) return;
      equation.open = equation.uses.size();
      for (const Use& use : equation.uses) {
        users_[use.unknown].push_back({static_cast<std::uint32_t>(left_.size()), use.term});
        equation.open_terms += use.term == no_form ? 0 : 1;
      }
      left_.emplace(equation.frees(), left_.size());
    }
    while (!left_.empty() && is_worthwhile()) take_next();
    for (std::uint32_t j = 0; j < tape.unknowns; ++j) {
      if (!is_known_[j]) free.push_back(j);
    }
  }

  [[nodiscard]] bool is_worthwhile() const {
    return free.size() * unknowns_for_a_free_one <= tape_.unknowns;
  }

  std::vector<std::uint32_t> free;
  std::vector<Tear> tears;

 private:
  struct Use {
    std::uint32_t unknown, term;  // Without a term, the equation cannot be solved for it.
  };
  struct User {
    std::uint32_t equation, term;
  };
  struct Equation {
    std::uint32_t step;
    std::vector<Use> uses = {};            // Those with a term come last.
    std::size_t open = 0, open_terms = 0;  // Of those, the ones that are not yet known.

    [[nodiscard]] std::size_t frees() const { return open - (open_terms > 0 ? 1 : 0); }
  };

  void take_next() {
    Equation& equation = equations_[left_.extract(left_.begin()).value().second];
    for (const Use& use : equation.uses) {
      if (is_known_[use.unknown]) continue;
      if (equation.open == 1 && use.term != no_form) {
        tears.push_back({equation.step, use.term});
      } else {
        free.push_back(use.unknown);
      }
      is_known_[use.unknown] = true;
      for (const auto& [i, term] : users_[use.unknown]) {
        const bool is_left = left_.erase({equations_[i].frees(), i}) != 0;
        --equations_[i].open;
        equations_[i].open_terms -= term == no_form ? 0 : 1;
        if (is_left) left_.emplace(equations_[i].frees(), i);
      }
    }
  }

  const Tape& tape_;
  std::vector<bool> is_known_;
  std::vector<std::vector<User>> users_;  // Of each unknown.
  std::vector<Equation> equations_;
  std::set<std::pair<std::size_t, std::size_t>> left_;  // Equations, behind their `frees`.
};

}  // namespace

std::optional<AffinePlan> full_plan(const Tape& tape) {
  if (tape.equations.size() > most_plan_rows) return std::nullopt;
  std::vector<std::uint32_t> all(tape.unknowns);
  std::iota(all.begin(), all.end(), 0);
  return PlanBuilder(tape).build(all, {});
}

std::optional<AffinePlan> torn_plan(const Tape& tape) {
  const Tearing tearing(tape);
  if (!tearing.is_worthwhile() || tearing.free.empty()) return std::nullopt;
  return PlanBuilder(tape).build(tearing.free, tearing.tears);
}

}  // namespace isoroot

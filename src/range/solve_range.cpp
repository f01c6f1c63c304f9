// The door of a range: the counts first, then stability, then what lies between the pieces.
#include <algorithm>
#include <array>
#include <utility>

#include "base/float_environment.hpp"
#include "base/words.hpp"
#include "isoroot/range.hpp"
#include "poly/system_access.hpp"
#include "range/branches.hpp"
#include "range/events.hpp"
#include "range/family_model.hpp"
#include "range/whole_exponents.hpp"
#include "solve/results.hpp"
#include "solve/solve.hpp"

namespace isoroot {
namespace parametric {
namespace {

// Where in a span an instance is tried, in thousandths. Round values are often special ones.
constexpr std::array<int, 3> sample_places{487, 271, 733};
// The branches of a run that was stopped may still take this long.
constexpr double seconds_for_last_branches = 0.1;

class RangeRun {
 public:
  RangeRun(const FamilyModel& family, const Options& options, const Stop& stop)
      : family_(family),
        options_(options),
        solvers_(options, stop),
        grid_(options, family.range),
        curve_(family.model, family.seams, family.range),
        account_(curve_),
        clearing_(account_, grid_, solvers_, options.digits) {}

  RangeResult answer() && {
    refuse_whole_exponents(curve_, solvers_, family_.model.variables.back());
    if (instance_in(family_.range, false)) find_pieces();
    report("events");
    Spans gaps{family_.range};
    for (const ProvedPiece& piece : pieces_) {
      result_.pieces.push_back(
          {side_of(piece.span()), piece.instance().roots().size(), piece.stable()});
      gaps = without_interior(gaps, piece.span());
      if (curve_.has_rates() && !piece.stable()) note_open_stability(piece);
    }
    for (const Span& span : gaps) settle(span);
    std::ranges::sort(result_.unresolved, {},
                      [](const UnresolvedRange& open) { return span_of(open.range).lower; });
    conclude();
    report("branches");
    result_.branches =
        branches_of(curve_, pieces_, result_.events, family_.periods,
                    is_stopped() ? Stop(nullptr, seconds_for_last_branches) : solvers_.stop());
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool is_stopped() const { return solvers_.stop().requested(); }

  void report(const char* stage) const {
    if (options_.progress && options_.report_stages) options_.progress({.stage = stage});
  }

  // A failure is kept, for its words.
  std::optional<Instance> instance_in(const Span& span, bool wants_stability) {
    std::optional<Instance> found;
    Result answer;
    for (const int place : sample_places) {
      const Rational near = span.lower + span.width() * place / 1000;
      const Rational a = shortest_decimal({near, near + span.width() / 1000});
      if (auto next = Instance::solve(curve_, a, solvers_.for_instances(), answer))
        found = std::move(next);
      if (found && (found->stable() || !wants_stability)) break;
    }
    if (!found) failed_runs_.emplace_back(span, std::move(answer));
    return found;
  }

  // What a cut has left at the edge of an undecided part.
  [[nodiscard]] bool is_sliver(const Span& span) const {
    return grid_.is_least(span) &&
           std::ranges::any_of(clearing_.failures(), [&](const Failure& failure) {
             return failure.span.meets(span) && !grid_.is_narrow(failure.span);
           });
  }

  void find_pieces() {
    for (const auto& [cause, stage] : {std::pair(Cause::fringe, "escapes"),
                                       {Cause::singular, "folds"},
                                       {Cause::border, "borders"}}) {
      report(stage);
      clearing_.clear(cause, {family_.range});
    }
    report("counts");
    Spans regular = account_.regular();
    std::erase_if(regular, [&](const Span& span) { return is_sliver(span); });
    const Spans rounded = grid_.rounded_inward(regular);
    std::vector<ProvedPiece> counted_pieces;
    Spans for_hopf;
    bool goes_on = false;
    for (std::size_t k = 0; k < regular.size(); ++k) {
      const std::optional<Instance> instance = instance_in(rounded[k], curve_.has_rates());
      if (instance) counted_pieces.push_back(account_.piece(rounded[k], *instance).value());
      // One run serves all pieces in a row that have roots, and whose stability is decided.
      const bool is_decided = instance && instance->stable() && !instance->roots().empty();
      if (is_decided && !goes_on) for_hopf.push_back(regular[k]);
      if (is_decided) for_hopf.back().upper = regular[k].upper;
      goes_on = is_decided;
    }
    report("Hopf points");
    clearing_.clear(Cause::hopf, for_hopf);
    const Spans hyperbolic = grid_.rounded_inward(account_.hyperbolic());
    for (const ProvedPiece& piece : counted_pieces) split_by_stability(piece, hyperbolic);
    std::ranges::sort(pieces_, {}, [](const ProvedPiece& piece) { return piece.span().lower; });
  }

  // A part whose stability is open keeps its count, unless it is narrow enough for an event.
  void split_by_stability(const ProvedPiece& whole, const Spans& hyperbolic) {
    const Instance& known = whole.instance();
    if (whole.stable() || !known.stable()) return pieces_.push_back(whole);
    Spans rest{whole.span()};
    for (const Span& span : common(hyperbolic, {whole.span()})) {
      const auto instance = span.holds(known.value()) ? known : instance_in(span, true);
      if (!instance) continue;
      pieces_.push_back(account_.piece(span, *instance).value());
      rest = without_interior(rest, span);
    }
    for (const Span& span : rest) {
      if (!grid_.is_narrow(span) || span.holds(whole.span()))
        pieces_.push_back(account_.piece(span, known).value());
    }
  }

  [[nodiscard]] Gap gap_at(const Span& span) const {
    Gap gap{span};
    for (const CriticalPoint& point : account_.points()) {
      if (point.at.meets(span)) gap.points.push_back(&point);
    }
    for (const Failure& failure : clearing_.failures()) {
      if (!common({failure.span}, {span}).empty()) gap.failures.push_back(&failure);
    }
    for (const ProvedPiece& piece : pieces_) {
      if (piece.span().upper == span.lower) gap.before = piece.instance().roots().size();
      if (piece.span().lower == span.upper) gap.after = piece.instance().roots().size();
    }
    return gap;
  }

  void note_open_stability(const ProvedPiece& piece) {
    UnresolvedRange open = unresolved_in(gap_at(piece.span()), grid_);
    if (!piece.instance().stable()) {
      open.kind = Unresolved::Kind::path_failure;
      open.reason =
          "the stability of a root is not decided, as where an eigenvalue stays on the "
          "imaginary axis";
    }
    note(std::move(open));
  }

  void note(UnresolvedRange open) {
    if (is_stopped()) open = {open.range, Unresolved::Kind::stopped, "the run was stopped"};
    result_.unresolved.push_back(std::move(open));
  }

  // An event that no point bears out may show at its shortest decimal.
  void settle(const Span& span) {
    Gap gap = gap_at(span);
    const bool is_narrow = grid_.is_narrow(span);
    std::optional<ProvedEvent> event = is_narrow ? account_.event(span, pieces_, {}) : std::nullopt;
    const auto may_be_curve = [&](const Failure* failure) {
      const Unresolved* place = place_of(*failure, curve_);
      return place == nullptr || place->kind != Unresolved::Kind::singular;
    };
    if (is_narrow && (!event || std::ranges::any_of(gap.failures, may_be_curve))) {
      Result answer;
      std::vector<Instance> instances;
      if (auto at =
              Instance::solve(curve_, shortest_decimal(span), solvers_.for_instances(), answer))
        instances.push_back(std::move(*at));
      gap.has_continuum = has_unresolved(answer, Unresolved::Kind::not_isolated);
      event = account_.event(span, pieces_, instances);
    }
    if (event) {
      events_.push_back(*event);
      return result_.events.push_back(named_event(gap, account_, options_));
    }
    UnresolvedRange open = unresolved_in(gap, grid_);
    for (const auto& [where, answer] : failed_runs_) {
      if (!span.holds(where)) continue;
      open.kind = answer.unresolved.empty() ? Unresolved::Kind::path_failure
                                            : answer.unresolved.back().kind;
      open.reason = "at single values, " + why_open(answer);
    }
    note(std::move(open));
  }

  [[nodiscard]] static std::string why_open(const Result& answer) {
    if (!answer.turns.empty()) return "an angle's period depends on the parameter; give its limits";
    if (has_border(answer)) return "a root could not be placed on either side of a border";
    if (answer.completeness == Completeness::numerical) return "the roots are not proved complete";
    return answer.evidence;
  }

  void conclude() {
    const std::vector<std::string>& names = family_.model.variables;
    result_.parameter = names.back();
    result_.variables = {names.begin(), names.end() - 1};
    result_.range = side_of(family_.range);
    result_.turns = family_.turns;
    result_.completeness = account_.completeness(pieces_, events_);
    result_.evidence =
        !result_.unresolved.empty()
            ? result_.unresolved[0].reason
            : std::string("in a piece, no root escapes, is singular or meets a border") +
                  (curve_.has_rates() ? ", and no eigenvalue meets the imaginary axis" : "");
  }

  const FamilyModel& family_;
  const Options& options_;
  Solvers solvers_;
  Grid grid_;
  Curve curve_;
  Account account_;
  Clearing clearing_;
  std::vector<ProvedPiece> pieces_;
  std::vector<ProvedEvent> events_;
  std::vector<std::pair<Span, Result>> failed_runs_;
  RangeResult result_;
};

}  // namespace
}  // namespace parametric

RangeResult solve_range(const System& system, const Range& range, const Options& options) {
  const FloatEnvironment environment;
  const Stop stop = stop_for(options);
  const parametric::FamilyModel family =
      parametric::family_model(SystemAccess::exact(system), range, options);
  return parametric::RangeRun(family, options, stop).answer();
}

}  // namespace isoroot

// Which claims are checked, and the report on them.
#include "referee/referee.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "base/float_environment.hpp"
#include "base/words.hpp"
#include "poly/from_model.hpp"
#include "poly/tolerances.hpp"
#include "proof/count/bounds.hpp"
#include "proof/exact/local_ring.hpp"
#include "proof/exact/substitution.hpp"
#include "proof/reduce/reduce.hpp"
#include "proof/reduce/square_free.hpp"
#include "proof/reduce/square_up.hpp"
#include "referee/answer.hpp"
#include "referee/certificate.hpp"
#include "referee/model_map.hpp"
#include "referee/one_root.hpp"
#include "referee/one_unknown.hpp"
#include "referee/optimum.hpp"
#include "referee/stated_stability.hpp"
#include "referee/written_roots.hpp"

namespace isoroot::referee {
namespace {

using Group = std::vector<std::size_t>;

// A rational point is not tried if the values of its monomials could be longer than this.
constexpr std::int64_t most_exact_bits = 1 << 17;
// The referee's matrices are dense. With so many unknowns they take seconds, and 250 MB.
constexpr std::size_t most_unknowns_of_own_test = 1000;

bool boxes_meet(const PrintedBox& a, const PrintedBox& b) {
  return std::ranges::equal(a, b, [](const PrintedSide& s, const PrintedSide& t) {
    return !(s.upper < t.lower) && !(t.upper < s.lower);
  });
}

// Cuts each group of boxes wherever their sides number k leave a gap.
std::vector<Group> cut_at_gaps(std::vector<Group> groups, const std::vector<PrintedBox>& boxes,
                               std::size_t k) {
  std::vector<Group> parts;
  for (Group& group : groups) {
    if (group.size() < 2) continue;
    std::sort(group.begin(), group.end(),
              [&](std::size_t a, std::size_t b) { return boxes[a][k].lower < boxes[b][k].lower; });
    const Numeral* reach = nullptr;
    for (const std::size_t index : group) {
      const PrintedSide& side = boxes[index][k];
      if (reach == nullptr || *reach < side.lower) parts.emplace_back();
      if (reach == nullptr || *reach < side.upper) reach = &side.upper;
      parts.back().push_back(index);
    }
  }
  return parts;
}

std::string box_name(std::size_t index) { return "box " + std::to_string(index + 1); }

// Each test returns false, and sets `fault_`, unless it has proved its claim.
class Review {
 public:
  Review(const WrittenSystem& system, Answer answer, const Stop& stop)
      : system_(system), answer_(std::move(answer)), stop_(stop), equations_(system.equations) {}

  Verdict verdict() {
    const bool accepted = same_unknowns() && (answer_.boxes.empty() || (disjoint() && roots())) &&
                          exact_points() && no_root_too_many() && stability();
    if (!accepted && stop_.requested()) return {false, "Not accepted: the check was stopped.\n"};
    if (!accepted) return {false, "Not accepted: " + fault_ + ".\n"};
    other_claims();
    const std::size_t count = answer_.boxes.size();
    std::string report = count == 0 ? "Accepted, but the answer has no boxes to check.\n"
                                    : "Accepted: " + counted(count, "real root") + " confirmed.\n";
    report += "\nChecked in exact arithmetic:\n" + checked_;
    if (!trusted_.empty()) report += "\nTaken from exact routines of the solver:\n" + trusted_;
    if (!unchecked_.empty()) report += "\nNot checked:\n" + unchecked_;
    return {true, report};
  }

 private:
  bool fail(std::string fault) {
    fault_ = std::move(fault);
    return false;
  }
  static void note(std::string& list, const std::string& claim) { list += "- " + claim + ".\n"; }

  // Also puts the coordinates into the system's order.
  bool same_unknowns() {
    const std::vector<std::string>& names = answer_.variables;
    if (names.size() != system_.variables.size()) {
      return fail("the answer has " + counted(names.size(), "unknown") + ", and the system has " +
                  std::to_string(system_.variables.size()));
    }
    for (const std::string& name : system_.variables) {
      column_.push_back(std::ranges::find(names, name) - names.begin());
      if (column_.back() == names.size()) return fail("the answer lacks the unknown " + name);
    }
    const auto put_in_order = [&](auto& coordinates) {
      auto given = std::exchange(coordinates, {});
      for (const std::size_t k : column_) coordinates.push_back(std::move(given[k]));
    };
    std::ranges::for_each(answer_.boxes, put_in_order);
    for (auto& [points, scale] : answer_.representations) {
      put_in_order(points.numerators);
      if (!scale.empty()) put_in_order(scale);
    }
    note(checked_, "The answer has the system's unknowns");
    return true;
  }

  bool disjoint() {
    const std::vector<PrintedBox>& boxes = answer_.boxes;
    std::vector<Group> groups{Group(boxes.size())};
    std::iota(groups[0].begin(), groups[0].end(), 0);
    for (std::size_t k = 0; k < column_.size(); ++k) {
      groups = cut_at_gaps(std::move(groups), boxes, k);
    }
    for (const Group& group : groups) {
      for (std::size_t i = 1; i < group.size(); ++i) {
        if (stop_.requested()) return false;
        for (std::size_t j = 0; j < i; ++j) {
          const auto [a, b] = std::minmax(group[i], group[j]);
          if (boxes_meet(boxes[a], boxes[b])) return fail(box_name(a) + " meets " + box_name(b));
        }
      }
    }
    note(checked_, "The boxes are pairwise disjoint");
    return true;
  }

  bool roots() {
    if (!system_.is_polynomial() || has_multiple_root_from_graph()) return written_roots();
    return make_square() && one_root_each() && orders();
  }

  // In several unknowns, the polynomial engine gives each multiple root a certificate.
  [[nodiscard]] bool has_multiple_root_from_graph() const {
    return column_.size() > 1 && equations_.size() == column_.size() &&
           std::ranges::none_of(answer_.certificates, &std::optional<RootCertificate>::has_value) &&
           std::ranges::any_of(answer_.multiplicities, [](std::uint64_t m) { return m != 1; });
  }

  // The referee's own test comes first, and the solver's proofs get the boxes that it leaves.
  bool written_roots() {
    Group rest;
    for (std::size_t k = 0; k < answer_.boxes.size(); ++k) {
      // That test is for simple roots, and takes longest where it fails.
      const Finding finding = answer_.multiplicities[k] == 1 ? on_the_model(k) : Finding::unknown;
      if (finding == Finding::no_root) return fail(box_name(k) + " holds no root");
      if (finding != Finding::one_root) rest.push_back(k);
    }
    if (const std::size_t count = answer_.boxes.size() - rest.size(); count > 0) {
      note(checked_, boxes_named(count) + ", as printed, holds exactly one real root" +
                         (system_.conditions.empty() ? "" : ", which meets the conditions"));
      note(checked_, "Each of these roots is simple");
      note(trusted_, "The enclosures of the functions, in intervals of many digits");
    }
    return rest.empty() || by_the_solver(rest);
  }

  [[nodiscard]] std::string boxes_named(std::size_t count) const {
    if (count == answer_.boxes.size()) return "Each box";
    return count == 1 ? "One box" : "Each of " + std::to_string(count) + " boxes";
  }

  // `one_root` is said only of a box on all of which the conditions hold.
  [[nodiscard]] Finding on_the_model(std::size_t k) const {
    if (!system_.model || system_.model->equations() != column_.size() || column_.empty() ||
        column_.size() > most_unknowns_of_own_test)
      return Finding::unknown;
    const FloatEnvironment environment;
    const ModelMap f(*system_.model, stop_);
    const PrintedBox& box = answer_.boxes[k];
    const Finding finding = examine(f, box, stop_);
    return finding != Finding::one_root || f.meets_conditions(enclose(box)) ? finding
                                                                            : Finding::unknown;
  }

  bool by_the_solver(const Group& rest) {
    std::vector<PrintedBox> boxes;
    for (const std::size_t k : rest) boxes.push_back(answer_.boxes[k]);
    const auto found = confirm_written_roots(system_, boxes, stop_);
    std::size_t on_border = 0;
    for (std::size_t i = 0; i < rest.size(); ++i) {
      const std::size_t k = rest[i];
      const std::optional<ConfirmedRoot>& root = found[i];
      if (!root) {
        return fail(box_name(k) + " could not be shown to hold exactly one root" +
                    (system_.conditions.empty() ? "" : " that meets the conditions"));
      }
      if (root->multiplicity != answer_.multiplicities[k]) return wrong_multiplicity(k);
      if (root->on_border && !answer_.on_border[k])
        return fail("the root in " + box_name(k) + " could not be shown to meet the conditions");
      on_border += root->on_border ? 1 : 0;
    }
    note(trusted_, boxes_named(rest.size()) +
                       ", as printed, holds exactly one real root, of the stated multiplicity");
    if (on_border > 0) {
      note(unchecked_,
           "Whether the conditions hold at " + counted(on_border, "root") + " on a border");
    } else if (!system_.conditions.empty()) {
      note(trusted_, "Each of these roots meets the conditions");
    }
    return true;
  }

  // Finds a square system with the same roots, and without repeated factors in one unknown; or
  // else one in the ideal of surplus equations.
  bool make_square() {
    const std::size_t n = column_.size();
    orders_.resize(answer_.boxes.size());
    Budget budget(unlimited_work, stop_);
    if (equations_.size() > n) {
      if (auto reduced = reduce(equations_, budget)) equations_ = std::move(*reduced);
      note(trusted_,
           "The reduction to " + counted(equations_.size(), "equation") + " with the same roots");
    }
    ideal_ = equations_;
    if (has_surplus() && n > 0) {
      equations_ = square_up(ideal_, n);
      return true;
    }
    if (equations_.size() != n || n == 0) {
      return fail("the system does not come down to as many equations as unknowns");
    }
    if (n > 1 || equations_[0].degree() == 0) return true;
    const std::optional<std::vector<Polynomial>> parts = square_free_parts(equations_[0], budget);
    if (!parts) return false;
    orders_ = orders_of_roots(*parts, answer_.boxes, stop_);
    if (parts->size() == 1) return true;
    equations_ = {parts->front()};
    has_repeated_factors_ = true;
    note(trusted_, "The square-free decomposition of the polynomial");
    return true;
  }

  bool one_root_each() {
    const SquareSystem f(equations_);
    for (std::size_t k = 0; k < answer_.boxes.size(); ++k) {
      if (answer_.certificates[k] && !holds_its_point(k)) return false;
      if (orders_[k] || is_proved_locally(k)) continue;
      if (has_surplus() && !answer_.certificates[k])
        return fail(box_name(k) + " has no certificate that all equations hold at its root");
      Finding finding = examine(f, answer_.boxes[k], stop_);
      // A box from the graph may be too wide for an expansion whose terms cancel.
      if (finding == Finding::unknown && !has_repeated_factors_) finding = on_the_model(k);
      switch (finding) {
        case Finding::one_root:
          break;
        case Finding::no_root:
          return fail(box_name(k) + " holds no root");
        case Finding::at_most_one:
          return fail("no root was found strictly inside " + box_name(k));
        case Finding::unknown:
          return fail(box_name(k) + " could not be shown to hold exactly one root");
      }
    }
    note(checked_, "Each box, as printed, holds exactly one real root");
    if (!substituted_.empty())
      note(trusted_, "The substitution of the certificates into the equations");
    if (!rings_.empty())
      note(trusted_, "The expansion of the equations about the certificates' points");
    return true;
  }

  [[nodiscard]] bool has_surplus() const { return ideal_.size() > column_.size(); }
  [[nodiscard]] bool is_proved_locally(std::size_t k) const {
    const std::optional<RootCertificate>& certificate = answer_.certificates[k];
    return certificate && !answer_.representations[certificate->representation].scale.empty();
  }

  // The certificate's point is a root of all equations, and is in the box. With an expansion, it is
  // also the only one there, and has the stated multiplicity.
  bool holds_its_point(std::size_t k) {
    const RootCertificate& certificate = answer_.certificates[k].value();
    const auto& [points, scale] = answer_.representations[certificate.representation];
    if (!has_root(points.polynomial, certificate, stop_) ||
        !lies_in(points, certificate, answer_.boxes[k], stop_))
      return fail("the point of its certificate was not found inside " + box_name(k));
    Budget budget(unlimited_work, stop_);
    const std::string no_root =
        "the certificate of " + box_name(k) + " was not found to give roots";
    if (scale.empty()) {
      const bool is_known = !substituted_.insert(certificate.representation).second;
      return is_known || algebraic::are_roots(ideal_, points, budget) || fail(no_root);
    }
    // The multiplicity is an order that suffices, so a much greater one would only waste time.
    if (points.order / 2 > answer_.multiplicities[k]) return wrong_multiplicity(k);
    const auto [rings, is_new] = rings_.try_emplace(certificate.representation);
    if (is_new) {
      auto found = algebraic::local_rings(ideal_, points, scale, budget);
      if (!found) return fail(no_root);
      rings->second = std::move(*found);
    }
    const auto ring = std::ranges::find_if(rings->second, [&](const algebraic::LocalRing& part) {
      return has_root(part.points.polynomial, certificate, stop_);
    });
    if (ring == rings->second.end() || !ring->radius ||
        !is_shorter(answer_.boxes[k], *ring->radius, scale))
      return fail(box_name(k) + " could not be shown to hold exactly one root");
    return ring->length == answer_.multiplicities[k] || wrong_multiplicity(k);
  }

  bool wrong_multiplicity(std::size_t k) {
    return fail("the root in " + box_name(k) + " was not found to have multiplicity " +
                std::to_string(answer_.multiplicities[k]));
  }

  // A root that `examine` has proved is simple in `equations_`.
  bool orders() {
    for (std::size_t k = 0; k < answer_.boxes.size(); ++k) {
      if (is_proved_locally(k)) continue;
      const std::uint64_t order = orders_[k].value_or(has_repeated_factors_ ? 0 : 1);
      if (order != answer_.multiplicities[k]) return wrong_multiplicity(k);
    }
    note(checked_, !has_repeated_factors_ && rings_.empty()
                       ? "Each of these roots is simple"
                       : "Each of these roots has the stated multiplicity");
    return true;
  }

  bool exact_points() {
    std::int64_t highest = 1;
    for (const Polynomial& p : system_.equations) {
      highest = std::max<std::int64_t>(highest, p.degree());
    }
    const bool is_rational = system_.is_expanded && system_.calls.empty();
    std::size_t tried = 0;
    for (const ExactPoint& point : answer_.exact_points) {
      const auto fits = [&](const Integer& n) {
        return (bit_length(n) - 1) * highest <= most_exact_bits;
      };
      if (!is_rational || !std::ranges::all_of(point.numerators, fits)) continue;
      if (!std::ranges::all_of(point.denominators, fits)) continue;
      std::vector<Rational> x;
      for (const std::size_t k : column_) {
        x.push_back(ratio(point.numerators[k], point.denominators[k]));
      }
      for (std::size_t k = 0; k < system_.equations.size(); ++k) {
        if (stop_.requested() || !evaluate(system_.equations[k], x).is_zero()) {
          return fail("a point given as exact does not satisfy equation " + std::to_string(k + 1));
        }
      }
      ++tried;
    }
    const std::size_t left = answer_.exact_points.size() - tried;
    if (tried > 0) note(checked_, "The equations hold at " + counted(tried, "exact point"));
    if (left > 0)
      note(unchecked_,
           counted(left, "exact point") + (is_rational ? " with very long numbers" : ""));
    return true;
  }

  bool stability() {
    const auto stated = std::ranges::count_if(answer_.stable, &std::optional<bool>::has_value);
    if (stated == 0) return true;
    if (const std::optional<std::size_t> k = first_unproved_stability(system_, answer_, stop_)) {
      return fail("the root in " + box_name(*k) + " was not found to be " +
                  (answer_.stable[*k] == true ? "stable" : "unstable"));
    }
    note(trusted_, "The stability of " + counted(stated, "root") + ", in interval arithmetic");
    return true;
  }

  bool no_root_too_many() {
    if (!all_roots_are_boxed() || std::max(answer_.nonreal_count, answer_.outside_region) == 0)
      return true;
    return fail("the boxes hold every complex root, yet the answer counts further roots");
  }

  void other_claims() {
    if (all_roots_are_boxed()) {
      note(checked_, "No root is missing, real or not: the boxes meet the Bezout bound");
    } else if (answer_.completeness != "incomplete") {
      note(unchecked_,
           "That no real root is missing (the verdict \"" + answer_.completeness + "\")");
    } else {
      note(unchecked_, "Whether a real root is missing, which the answer leaves open");
    }
    if (answer_.nonreal_count > 0)
      note(unchecked_, counted(answer_.nonreal_count, "non-real root"));
    if (answer_.outside_region > 0) {
      note(unchecked_, counted(answer_.outside_region, "real root") + " outside the region");
    }
    if (answer_.unresolved > 0) {
      note(unchecked_, "The kind, multiplicity and approximate place of " +
                           counted(answer_.unresolved, "unresolved item"));
    }
  }

  [[nodiscard]] bool all_roots_are_boxed() const {
    if (answer_.boxes.empty() || has_surplus() || !system_.is_polynomial()) return false;
    Integer roots;  // Of `equations_`, with multiplicity.
    for (const std::uint64_t m : answer_.multiplicities) roots += has_repeated_factors_ ? 1 : m;
    return bezout_number(equations_) == roots;
  }

  const WrittenSystem& system_;
  Answer answer_;
  const Stop& stop_;
  std::vector<std::size_t> column_;  // Where the answer has each unknown of the system.
  std::vector<Polynomial> equations_;
  std::vector<Polynomial> ideal_;  // With the system's roots and multiplicities.
  std::set<std::size_t> substituted_;
  std::map<std::size_t, std::vector<algebraic::LocalRing>> rings_;  // By representation.
  bool has_repeated_factors_ = false;
  std::vector<std::optional<std::uint64_t>> orders_;  // Of the boxes proved in one unknown.
  std::string fault_, checked_, trusted_, unchecked_;
};

}  // namespace

Verdict check(const WrittenSystem& system, std::string_view answer_json, const Stop& stop) {
  refuse_tolerances(system, "the check of an answer");
  if (const std::optional<ClaimedOptimum> claim = read_optimum(answer_json))
    return check_optimum(system, *claim, stop);
  if (has_objective(system))
    return {false, "Not accepted: the answer lists roots, and the problem has an objective.\n"};
  return Review(system, read_answer(answer_json), stop).verdict();
}

}  // namespace isoroot::referee

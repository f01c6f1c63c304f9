#include "proof/optimum/conclusion.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "proof/optimum/step_calculus.hpp"

namespace isoroot::optimize {
namespace {

// Any further cells are joined to the last hull. Where cells are many, so few are kept that there
// are at most about that many comparisons.
constexpr std::size_t fewest_hulls = 4, most_hulls = 1000, most_comparisons = 30'000'000;

// Whether two boxes are no further apart than the smaller is wide.
bool are_neighbours(const std::vector<Ends>& a, const std::vector<Ends>& b) {
  for (std::size_t j = 0; j < a.size(); ++j) {
    const double distance = std::max(a[j].lower - b[j].upper, b[j].lower - a[j].upper);
    const double size = std::min(greatest_size(a[j]), greatest_size(b[j]));
    const double room = std::max(breadth(a[j]), breadth(b[j]));
    if (distance > (std::isfinite(room) ? room + 0x1p-44 * std::max(size, 1.0) : 0)) return false;
  }
  return true;
}

// Each box of the list stays within one of it.
void join_to(std::vector<std::vector<Ends>>& hulls, std::vector<Ends> box, std::size_t most) {
  for (std::size_t k = hulls.size(); k-- > 0;) {
    if (hulls.size() < most && !are_neighbours(hulls[k], box)) continue;
    for (std::size_t j = 0; j < box.size(); ++j) box[j] = hull_of(box[j], hulls[k][j]);
    const bool has_grown = box != hulls[k];
    hulls[k].swap(hulls.back());
    hulls.pop_back();
    if (!has_grown) break;
    k = hulls.size();
  }
  hulls.push_back(std::move(box));
}

// Whether its domain is closed, and it is continuous there, for a second operand in v.
bool has_closed_domain(const Tape::Step& step, Ends v) {
  return step.calls(Function::power) || step.calls(Function::asin) || step.calls(Function::acos) ||
         step.calls(Function::acosh) || (step.kind == Tape::Kind::real_power && v.lower > 0);
}

}  // namespace

bool is_compact_in(const NonlinearProgram& program, std::span<const Ends> box) {
  if (!std::ranges::all_of(box, has_bounds)) return false;
  Derivatives over(program);
  static_cast<void>(over.evaluate(box));
  for (std::size_t k = program.unknowns(); k < program.tape.steps.size(); ++k) {
    const Tape::Step& step = program.tape.steps[k];
    if (step.kind == Tape::Kind::sum) continue;
    const Ends u = over.values()[step.left], v = step.is_binary() ? over.values()[step.right] : u;
    if (step_domain(step, u, v, over.values()[k]) < expr::Domain::throughout &&
        !has_closed_domain(step, v))
      return false;
  }
  return std::ranges::none_of(program.constraints, [&](const Constraint& g) {
    return !g.is_equation() && g.relation != Relation::at_least && has_zero(over.value(g));
  });
}

bool Goal::is_met_by(const Float& lower, const Float& upper) const {
  const Float size =
      lower.sign() * upper.sign() <= 0 ? Float(1.0) : std::min(abs(lower), abs(upper));
  const Float allowed = tolerance ? std::min(*tolerance, share * size) : share * size;
  return subtract(upper, lower, Round::up) <= allowed * 0.9;
}

// At an optimizer x, each growth_j (x_j - p_j)^2 is at most the best value less f(p). If p is
// feasible, x is p.
std::optional<Location> location_of(const Account& account, const Account::Basin& basin) {
  const CriticalPoint& p = basin.point;
  Location location{basin.hull.value().sides};
  if (!account.best()) return location;
  location.is_isolated = p.standing() == Standing::root;
  location.fine = p.box();
  const Float excess = subtract(account.best()->value(), p.value().lower(), Round::up);
  for (std::size_t j = 0; j < location.sides.size(); ++j) {
    Interval<Float>& x = location.fine[j];
    Ends& side = location.sides[j];
    if (!location.is_isolated) x += around(Float(), sqrt(excess / basin.growth[j]) * 1.001);
    side = common_part(side, {x.lower().to_double(Round::down), x.upper().to_double(Round::up)});
    const Float lower = std::isinf(side.lower) ? x.lower() : std::max(x.lower(), Float(side.lower));
    const Float upper = std::isinf(side.upper) ? x.upper() : std::min(x.upper(), Float(side.upper));
    if (upper < lower) return std::nullopt;
    x = {lower, upper};
  }
  return location;
}

ProvedBounds::ProvedBounds(const Account& account, const std::optional<EndlessDescent>& descent)
    : is_unbounded_(descent.has_value()) {
  if (is_unbounded_) return;
  if (account.best()) upper_ = account.best()->value();
  std::vector<std::vector<Ends>> hulls;
  const std::size_t count = account.open().size() + account.set_aside().size();
  const std::size_t most = std::clamp(most_comparisons / (count + 1), fewest_hulls, most_hulls);
  double least = lane::infinity;
  for (const std::vector<Cell>* cells : {&account.open(), &account.set_aside()}) {
    for (const Cell& cell : *cells) {
      if (upper_ && std::isfinite(cell.lower) && *upper_ < cell.lower) continue;
      least = std::min(least, cell.lower);
      join_to(hulls, cell.sides, most);
    }
  }
  if (std::isfinite(least)) lower_ = least;
  for (std::vector<Ends>& hull : hulls) locations_.push_back({std::move(hull)});
  for (const Account::Basin& basin : account.basins()) {
    if (!account.is_live(basin)) continue;
    std::optional<Location> location = location_of(account, basin);
    if (!location) continue;
    locations_.push_back(std::move(*location));
    const Float& value = basin.point.value().lower();
    if (least > -lane::infinity) lower_ = lower_ ? std::min(*lower_, value) : value;
  }
  is_infeasible_ = locations_.empty();
  if (is_infeasible_ && upper_) throw std::logic_error("a feasible point was lost");
  // Each minimizing sequence has a limit point in a location, which is then feasible.
  const auto is_compact = [&](const Location& location) {
    return location.is_isolated || is_compact_in(account.program(), location.sides);
  };
  is_attained_ =
      upper_ && ((lower_ && *upper_ <= *lower_) || std::ranges::all_of(locations_, is_compact));
}

void ProvedBounds::settle(const Goal& goal) {
  if (!lower_ || !upper_ || goal.is_met_by(*lower_, *upper_)) return;
  const Float lower = std::min(*lower_, Float()), upper = std::max(*upper_, Float());
  if (!goal.is_met_by(lower, upper)) return;
  lower_ = lower;
  upper_ = upper;
}

Completeness ProvedBounds::completeness(const Goal& goal, bool has_boxes) const {
  const bool is_close = lower_ && upper_ && goal.is_met_by(*lower_, *upper_);
  return is_infeasible_ || is_unbounded_ || (is_close && has_boxes) ? Completeness::proved
                                                                    : Completeness::incomplete;
}

}  // namespace isoroot::optimize

#include "homotopy/track/homotopy.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "lanes/track/tracker.hpp"
#include "number/float_lane.hpp"
#include "poly/newton.hpp"

namespace isoroot {
namespace {

// Unknown j becomes coordinate j + 1, and coordinate 0 fills up the degree.
Monomial homogenised(const Monomial& m, std::uint32_t full_degree) {
  Monomial result;
  result.reserve(m.size() + 1);
  if (degree(m) < full_degree) result.push_back({0, full_degree - degree(m)});
  for (const Power& power : m) result.push_back({power.variable + 1, power.exponent});
  return result;
}

// The summands of x_j dH_i/dx_j, for each j.
using JacobianRow = std::vector<std::vector<std::pair<Float, std::uint32_t>>>;

// Returns the node of `node` times the factors, whose inputs begin at `input` and are passed over.
std::uint32_t add_factors(std::uint32_t node, const std::vector<LinearFactor>& factors,
                          std::uint32_t& input, ProgramBuilder& builder, JacobianRow& columns) {
  std::vector<std::uint32_t> sums;
  std::vector<std::uint32_t> before;  // The product up to each factor.
  for (const LinearFactor& factor : factors) {
    input += factor.size();
    sums.push_back(input++);
    before.push_back(std::exchange(node, builder.multiply(node, sums.back())));
  }
  std::optional<std::uint32_t> after;
  for (std::size_t k = factors.size(); k-- > 0;) {
    const std::uint32_t others = after ? builder.multiply(before[k], *after) : before[k];
    auto term = static_cast<std::uint32_t>(sums[k] - factors[k].size());
    for (const FactorTerm& linear : factors[k])
      columns[linear.coordinate].emplace_back(1.0, builder.multiply(term++, others));
    if (k > 0) after = after ? builder.multiply(sums[k], *after) : sums[k];
  }
  return node;
}

}  // namespace

HomotopyFamily::HomotopyFamily(const ComplexSystem& target, const StartEquations& start) {
  const auto coordinates = static_cast<std::uint32_t>(start.size() + 1);
  std::uint32_t inputs = coordinates;
  for (const std::vector<StartTerm>& terms : start) inputs += terms.size();
  std::uint32_t factor_input = inputs;
  for (const std::vector<StartTerm>& terms : start) {
    for (const StartTerm& term : terms)
      std::ranges::copy(term.factors, std::back_inserter(in_lanes_.factors));
  }
  for (const LinearFactor& factor : in_lanes_.factors) inputs += factor.size() + 1;
  const std::uint32_t imaginary_unit = inputs++;
  ProgramBuilder builder(inputs);
  std::map<std::uint32_t, std::uint32_t> turned;  // From a node to i times that node.
  std::vector<std::vector<bool>> given = {std::vector<bool>(coordinates, true)};
  for (std::uint32_t i = 0; i < start.size(); ++i) {
    std::uint32_t full_degree = target.real.empty() ? 0 : degree(target.real[i]);
    for (const StartTerm& term : start[i]) {
      full_degree = std::max(
          {full_degree, degree(term.monomial), static_cast<std::uint32_t>(term.factors.size())});
    }
    degrees_.push_back(full_degree);

    JacobianRow columns(coordinates);
    const auto add = [&](const Monomial& m, const Float& coefficient, std::uint32_t node) {
      for (const Power& p : m)
        columns[p.variable].emplace_back(times(coefficient, p.exponent), node);
    };
    for (std::size_t k = target.real.empty() ? 0 : target.real[i].size(); k-- > 0;) {
      const Monomial m = homogenised(target.real[i][k].monomial, full_degree);
      add(m, target.real[i][k].coefficient, builder.node(m));
    }
    for (std::size_t k = target.imaginary.empty() ? 0 : target.imaginary[i].size(); k-- > 0;) {
      const Monomial m = homogenised(target.imaginary[i][k].monomial, full_degree);
      const auto [place, is_new] = turned.try_emplace(builder.node(m));
      if (is_new) place->second = builder.multiply(imaginary_unit, place->first);
      add(m, target.imaginary[i][k].coefficient, place->second);
    }
    for (const StartTerm& term : start[i]) {
      const auto input = static_cast<std::uint32_t>(coordinates + in_lanes_.moving.size());
      if (!term.factors.empty()) {
        const std::uint32_t node = add_factors(input, term.factors, factor_input, builder, columns);
        in_lanes_.moving.push_back({i, 0, node, term.coefficient});
        continue;
      }
      const Monomial m = homogenised(term.monomial, full_degree);
      const std::uint32_t node = builder.multiply(input, builder.node(m));
      in_lanes_.moving.push_back({i, builder.node(m), node, term.coefficient});
      add(m, 1.0, node);
    }
    given.emplace_back();
    for (auto& column : columns) {
      given.back().push_back(!column.empty());
      for (auto& [coefficient, node] : column) builder.add_summand(std::move(coefficient), node);
      builder.end_output();
    }
  }
  exact_ = builder.finish();
  in_lanes_.program = exact_.program;
  in_lanes_.plan = elimination_plan(given);
  in_lanes_.motion = target.real.empty() ? Motion::toric : Motion::linear;
  for (const Float& c : inverse_degrees(128))
    in_lanes_.inverse_degrees.push_back(to_two_doubles(c));
  for (const Float& c : exact_.coefficients) in_lanes_.coefficients.push_back(to_two_doubles(c));
}

HomotopyFamily::HomotopyFamily(const ComplexSystem& fixed, const StartEquations& moving,
                               std::uint32_t degree_in_t)
    : HomotopyFamily(fixed, moving) {
  in_lanes_.motion = Motion::polynomial;
  in_lanes_.degree_in_t = degree_in_t;
}

std::vector<Float> HomotopyFamily::inverse_degrees(int precision) const {
  std::vector<Float> inverses;
  inverses.reserve(degrees_.size());
  for (const std::uint32_t d : degrees_)
    inverses.push_back(Float(1.0).with_precision(precision) / d);
  return inverses;
}

const Homotopy<ManyDoubles>& HomotopyFamily::in_expansions() const {
  std::call_once(expansions_built_, [this] {
    in_expansions_ = {exact_.program,   {},
                      in_lanes_.moving, {},
                      in_lanes_.motion, in_lanes_.degree_in_t,
                      in_lanes_.plan,   in_lanes_.factors};
    for (const Float& c : exact_.coefficients)
      in_expansions_.coefficients.push_back(to_many_doubles(c));
    for (const Float& c : inverse_degrees(53 * ManyDoubles::most_limbs))
      in_expansions_.inverse_degrees.push_back(to_many_doubles(c));
  });
  return in_expansions_;
}

Homotopy<Float> HomotopyFamily::at(int precision) const {
  return {exact_.program,   coefficients_at(exact_, precision),
          in_lanes_.moving, inverse_degrees(precision),
          in_lanes_.motion, in_lanes_.degree_in_t,
          in_lanes_.plan,   in_lanes_.factors};
}

std::uint64_t HomotopyFamily::operations() const {
  const std::uint64_t size = degrees_.size() + 1;
  return 4 * exact_.program.products.size() + 2 * exact_.program.summands.size() +
         4 * size * size * size / 3 + 8 * size * size + 40 * size +
         (in_lanes_.motion == Motion::linear ? 2 : 12) * in_lanes_.moving.size();
}

void track(const Homotopy<Float>& homotopy, const TrackSettings& settings,
           std::vector<Path<Float>>& paths) {
  track_all<Float>(homotopy, settings, paths);
}

}  // namespace isoroot

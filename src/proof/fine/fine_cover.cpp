#include "proof/fine/fine_cover.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "number/series.hpp"
#include "proof/box/inflation.hpp"
#include "proof/fine/half_lines.hpp"

namespace isoroot {
namespace {

// An end nearer to 0 than 2^-this is moved outward, so that contraction cannot overflow its
// exponent.
constexpr std::int64_t most_bits_below_one = 1 << 22;

Interval<Float> side_at(const Interval<Float>& side, int precision) {
  const auto lowered = [](const Float& end) {
    if (end.sign() == 0 || end.magnitude() > -most_bits_below_one) return end;
    return end.sign() > 0 ? Float() : -power_of_two(-most_bits_below_one);
  };
  return with_precision({lowered(side.lower()), -lowered(-side.upper())}, precision);
}

Float greatest_width(const Box<Float>& x) {
  Float width;
  for (const Interval<Float>& side : x) width = std::max(width, width_of(side));
  return width;
}

bool are_neighbours(const Box<Float>& a, const Box<Float>& b) {
  return std::ranges::equal(a, b, [](const Interval<Float>& s, const Interval<Float>& t) {
    return width_of(elementary::joined(s, t)) <= ldexp(width_of(s) + width_of(t), 1);
  });
}

}  // namespace

FineCover::FineCover(const GraphSystem& f, const std::vector<Ends>& box)
    : f_(&f), box_(box), cells_(1) {
  for (const Ends& side : box) {
    if (!std::isfinite(side.lower) || !std::isfinite(side.upper))
      throw std::logic_error("a search in Floats needs a bounded box");
    cells_[0].box.emplace_back(Float(side.lower), Float(side.upper));
  }
}

bool FineCover::contract(int precision, std::size_t most_order, Sighting& seen, Budget& budget) {
  const auto at_precision = [precision](Box<Float> x) {
    for (Interval<Float>& side : x) side = side_at(side, precision);
    return x;
  };
  std::optional<Box<Float>> x = at_precision(cells_[0].box);
  charge(budget, f_->work_of_enclosure(precision));
  const auto holds_it = [&](const ProvedRoot& root) { return is_subset(*x, root.outer()); };
  if (std::ranges::any_of(roots_, holds_it) || shows_no_root(f_->model(), *x)) x.reset();
  if (x && f_->is_square()) x = by_krawczyk(*x, budget);
  if (x) x = contract_by_taylor(*f_, at_precision(*x), most_order, seen, budget);
  if (x) {
    cells_[0].box = at_precision(*x);
  } else {
    cells_.pop_front();
  }
  return x.has_value();
}

// What is left of x. A root is proved in a box that holds all of x.
std::optional<Box<Float>> FineCover::by_krawczyk(Box<Float> x, Budget& budget) {
  constexpr int turns = 3;
  const int precision = x[0].lower().precision();
  charge(budget, 2 * work_of_linear_step(*f_, precision));
  std::vector<Float> centre;
  for (const Interval<Float>& side : x) centre.push_back(middle_of(side));
  const KrawczykOperator<Float> k(*f_, centre, false, budget.stop());
  const std::optional<Box<Float>> image = k.image(x);
  if (!image) return x;
  if (!meet(x, *image)) return std::nullopt;
  const Float width = greatest_width(x);
  const Float unit = power_of_two(4 - precision);
  const Float noise = greatest_width(k.newton_step());
  Float size;
  for (const Float& c : centre) size = std::max(size, abs(c));
  if (greatest_width(*image) <= width + ldexp(noise, 1) + size * unit) {
    charge(budget, 2 * turns * work_of_linear_step(*f_, precision));
    const Margin<Float> margin{
        2.0, unit, width.sign() > 0 ? width * unit : unit * (size.sign() > 0 ? size : 1.0)};
    if (std::optional<ProvedRoot> root = prove_by_inflation(k, x, {margin}, turns)) {
      const auto is_the_same = [&](const ProvedRoot& other) {
        return is_subset(root->inner(), other.outer()) || is_subset(other.inner(), root->outer());
      };
      if (std::ranges::none_of(roots_, is_the_same)) roots_.push_back(std::move(*root));
      return std::nullopt;
    }
  }
  return intersection(std::move(x), *image);
}

void FineCover::cut(std::size_t side, const Float& at) {
  ++cells_[0].cuts;
  Cell above = cells_[0];
  Interval<Float>& whole = cells_[0].box[side];
  const Float inside = std::clamp(at, whole.lower(), whole.upper());
  above.box[side] = {inside, whole.upper()};
  whole = {whole.lower(), inside};
  cells_.push_back(std::move(cells_[0]));
  cells_.push_back(std::move(above));
  cells_.pop_front();
}

void FineCover::leave() {
  clusters_.push_back(std::move(cells_[0].box));
  cells_.pop_front();
}

void FineCover::gather() {
  while (!cells_.empty()) leave();
  std::vector<Box<Float>> hulls;
  for (Box<Float>& x : clusters_) {
    const auto is_near = [&](const Box<Float>& hull) { return are_neighbours(x, hull); };
    for (auto near = hulls.end(); (near = std::ranges::find_if(hulls, is_near)) != hulls.end();) {
      std::ranges::transform(x, *near, x.begin(), elementary::joined);
      hulls.erase(near);
    }
    hulls.push_back(std::move(x));
  }
  clusters_ = std::move(hulls);
}

}  // namespace isoroot

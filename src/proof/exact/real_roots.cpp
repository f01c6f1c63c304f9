#include "proof/exact/real_roots.hpp"

#include <algorithm>
#include <bit>
#include <tuple>
#include <utility>

#include "proof/count/groebner/charged_integers.hpp"
#include "proof/exact/octaves.hpp"

namespace isoroot {
namespace descartes {
namespace {

using Shared = std::shared_ptr<const std::vector<Integer>>;

/// A model keeps this many bits below its values at the ends: enough for the margin of Descartes'
/// test, and then to narrow a root beyond a double's precision.
constexpr std::int64_t kept_bits = 112;

/// p(-x).
std::vector<Integer> mirror_image(std::vector<Integer> p) {
  for (std::size_t k = 1; k < p.size(); k += 2) p[k].negate();
  return p;
}

/// Exactly, for x != 0. If x = a / b is a root, then b t - a divides p over the integers, and no
/// coefficient of the quotient is larger than the sum of the sizes of p's.
bool vanishes_at(std::span<const Integer> p, const Rational& x, Budget& budget) {
  const Integer a = top(x);
  const Integer b = bottom(x);
  const auto divides = [&](const Integer& d, const Integer& n) {
    return !d.is_zero() && groebner::divide(n, d, budget).remainder.is_zero();
  };
  if (!divides(a, p.front()) || !divides(b, p.back())) return false;
  std::int64_t most_bits = 0;
  for (const Integer& c : p) most_bits = std::max(most_bits, bit_length(c));
  most_bits += static_cast<std::int64_t>(std::bit_width(p.size()));
  Integer quotient, product;
  for (std::size_t k = p.size(); k-- > 0;) {
    charge(budget, 30 + groebner::words(quotient) * (1 + groebner::words(a)));
    multiply(product, quotient, a);
    add(quotient, product, p[k]);
    if (b != 1) {
      Division division = groebner::divide(quotient, b, budget);
      if (!division.remainder.is_zero()) return false;
      quotient = std::move(division.quotient);
    }
    if (bit_length(quotient) > most_bits) return false;
  }
  return quotient.is_zero();
}

/// The value at a cell's lower end, with the true sign and `bits` > 0 right bits. `size` is a guess
/// at its logarithm.
Float signed_value(std::span<const Integer> p, const Cell& at, std::int64_t size, std::int64_t bits,
                   Budget& budget) {
  if (vanishes_at(p, at.lower().to_rational(), budget)) return {};
  for (std::int64_t guard = 64;; guard *= 3) {
    const Estimate value = estimate(p, at, size - bits - guard, budget);
    if (value.certain_bits() >= bits) return value.value();
  }
}

/// Which of the 2^bits - 1 cuts of a cell is nearest to the zero of the secant. The values at the
/// ends are not both 0.
Integer secant_guess(const Float& at_lower, const Float& at_upper, std::int64_t bits) {
  const auto precision = static_cast<int>(bits + 8);
  const Float below = abs(at_lower).with_precision(precision);
  const Float guess = ldexp(below / (below + abs(at_upper).with_precision(precision)), bits) + 0.5;
  const Integer k(guess.mantissa());
  return std::clamp<Integer>(guess.exponent() >= 0 ? k << guess.exponent() : k >> -guess.exponent(),
                             1, (Integer(1) << bits) - 1);
}

/// A unit at which a model should tell the values on the cell, from three of them.
std::int64_t fitting_unit(std::span<const Integer> p, const Cell& cell, std::int64_t size,
                          Budget& budget) {
  // Beside both ends, and between them where no simple fraction is.
  constexpr int place_bits = 16;
  std::int64_t least = size;
  for (const int place : {1, 40'503, 65'535}) {
    const Float value = signed_value(p, cell.part(place, place_bits), least, 1, budget);
    if (value.sign() != 0) least = std::min(least, value.magnitude());
  }
  return least - kept_bits;
}

}  // namespace
}  // namespace descartes

/// The cell in which a root was isolated.
struct IsolatedRoot::Leaf {
  descartes::Shared p;
  descartes::Cell cell;
  descartes::TaylorModel model;
  int first_sign;  // Of p, below the root.
};

namespace descartes {

/// The search for the positive roots, from the least up.
class Bisection {
 public:
  /// For p(0) != 0.
  Bisection(std::vector<Integer> p, Budget& budget)
      : p_(std::make_shared<const std::vector<Integer>>(std::move(p))) {
    try {
      const Octaves octaves(*p_);
      for (auto octave = octaves.next({}, budget); octave && roots_.size() < octaves.most_roots();
           octave = octaves.next(octave, budget)) {
        search({1, *octave}, octaves.largest_term(*octave + 1), budget);
      }
      reach_.reset();
    } catch (const OutOfWork&) {
      if (!roots_.empty() && roots_.back().cell_.lower() == *reach_) roots_.pop_back();
    }
  }

  /// With those of p(-x), and perhaps 0.
  static IsolatedRoots join(const Bisection& mirrored, bool zero, const Bisection& positive) {
    IsolatedRoots all{{mirrored.roots_.rbegin(), mirrored.roots_.rend()}, std::nullopt};
    for (IsolatedRoot& root : all.roots) root.negative_ = true;
    const auto began = [](const Bisection& side) { return !side.reach_ || *side.reach_ > 0.0; };
    if (zero && began(mirrored) && began(positive)) all.roots.push_back(IsolatedRoot());
    all.roots.insert(all.roots.end(), positive.roots_.begin(), positive.roots_.end());
    if (mirrored.reach_ || positive.reach_) all.only_within = {-mirrored.limit(), positive.limit()};
    return all;
  }

 private:
  struct Node {
    Cell cell;
    EndRoots ends;
    TaylorModel model;
    /// Bits kept beyond `kept_bits`. They double each time that a cluster uses them up.
    std::int64_t reserve = 0;
    SignTest test = {};
  };

  // Above all roots found, and with no other below it.
  [[nodiscard]] Float limit() const {
    if (reach_) return *reach_;
    return roots_.empty() ? Float(1.0) : ldexp(roots_.back().cell_.upper(), 1);
  }

  [[nodiscard]] bool is_root(const Float& x, Budget& budget) const {
    return vanishes_at(*p_, x.to_rational(), budget);
  }

  // The inside of the octave, and its upper end.
  void search(const Cell& octave, std::int64_t size, Budget& budget) {
    reach_ = octave.lower();
    const EndRoots ends{is_root(octave.lower(), budget), is_root(octave.upper(), budget)};
    const std::int64_t unit = fitting_unit(*p_, octave, size, budget);
    examine({octave, ends, TaylorModel(*p_, octave, unit, budget)}, budget);
    while (!waiting_.empty()) {
      Node node = std::move(waiting_.back());
      waiting_.pop_back();
      reach_ = node.cell.lower();
      if (node.test.kind == SignTest::Kind::undecided) {
        cut(node, budget);
      } else {
        collect(std::move(node), budget);
      }
    }
  }

  // Puts the node among those waiting, unless it has nothing to give.
  void examine(Node node, Budget& budget) {
    const std::size_t variations_before = node.test.variations;
    while ((node.test = node.model.sign_test(node.ends, budget)).kind ==
           SignTest::Kind::imprecise) {
      node.reserve = 2 * node.reserve + kept_bits;
      const std::int64_t unit = fitting_unit(*p_, node.cell, node.model.unit() + kept_bits, budget);
      node.model = TaylorModel(*p_, node.cell, unit - node.reserve, budget);
    }
    if (node.test.kind == SignTest::Kind::no_root && !node.ends.upper) return;
    if (node.test.variations < variations_before) node.reserve /= 2;
    // Where the values vary much, they may also dip below those at the ends.
    const std::int64_t dip = (node.model.size() - node.test.end_size) / 8;
    node.model.coarsen(node.test.end_size - kept_bits - node.reserve - dip);
    waiting_.push_back(std::move(node));
  }

  void cut(const Node& node, Budget& budget) {
    TaylorModel upper = node.model.half(true, budget);
    const Cell upper_cell = node.cell.part(1, 1);
    const bool hit = upper.first_value().certain_bits() <= 0 && is_root(upper_cell.lower(), budget);
    examine({upper_cell, {hit, node.ends.upper}, std::move(upper), node.reserve, node.test},
            budget);
    examine({node.cell.part(0, 1),
             {node.ends.lower, hit},
             node.model.half(false, budget),
             node.reserve,
             node.test},
            budget);
  }

  void collect(Node node, Budget& budget) {
    if (node.test.kind == SignTest::Kind::one_root) {
      IsolatedRoot root;
      root.cell_ = node.cell;
      if (!node.ends.lower) root.at_lower_ = node.model.first_value().value();
      if (!node.ends.upper) root.at_upper_ = node.model.value({1, 0}, budget).value();
      if (node.ends.lower && node.ends.upper) root.step_ = 1;  // No secant can be drawn.
      root.leaf_ = std::make_shared<const IsolatedRoot::Leaf>(
          IsolatedRoot::Leaf{p_, node.cell, std::move(node.model), node.test.first_sign});
      roots_.push_back(std::move(root));
    }
    reach_ = node.cell.upper();
    if (!node.ends.upper) return;
    roots_.push_back(IsolatedRoot());
    roots_.back().cell_ = {node.cell.index + 1, node.cell.scale};
  }

  Shared p_;
  std::vector<Node> waiting_;  // The lowest is last.
  std::vector<IsolatedRoot> roots_;
  std::optional<Float> reach_ = Float();  // All roots below it are found. Empty at the end.
};

}  // namespace descartes

IsolatedRoots isolate_real_roots(std::vector<Integer> p, Budget& budget) {
  using descartes::Bisection;
  const bool zero = p.front().is_zero();
  p.erase(p.begin(), std::ranges::find_if(p, [](const Integer& c) { return !c.is_zero(); }));
  std::vector<Integer> mirrored = descartes::mirror_image(p);
  const bool even = mirrored == p;
  const Bisection positive(std::move(p), budget);
  return Bisection::join(even ? positive : Bisection(std::move(mirrored), budget), zero, positive);
}

int sign_at(const std::vector<Integer>& p, const Float& x) {
  if (x.sign() == 0) return p.front().sign();
  if (x.sign() < 0) return sign_at(descartes::mirror_image(p), -x);
  Budget budget;
  const std::int64_t size = descartes::Octaves(p).largest_term(x.magnitude());
  return descartes::signed_value(p, {x.mantissa(), x.exponent()}, size, 1, budget).sign();
}

Interval<Float> IsolatedRoot::enclosure() const {
  const Float lower = cell_.lower();
  const Float upper = leaf_ ? cell_.upper() : lower;
  return negative_ ? Interval<Float>(-upper, -lower) : Interval<Float>(lower, upper);
}

Float IsolatedRoot::value_at(const descartes::Cell& at, std::int64_t bits, Budget& budget) const {
  const std::int64_t depth = leaf_->cell.scale - at.scale;
  const descartes::Estimate quick =
      leaf_->model.value({at.index - (leaf_->cell.index << depth), -depth}, budget);
  if (quick.certain_bits() >= bits) return quick.value();
  const Float larger = std::max(abs(at_lower_), abs(at_upper_));
  const std::int64_t size = larger.sign() == 0 ? quick.unit : larger.magnitude();
  return descartes::signed_value(*leaf_->p, at, size - (cell_.scale - at.scale), bits, budget);
}

// Abbott's quadratic interval refinement. The secant guesses which of many equal parts holds the
// root, and the signs at that part's ends decide. With two parts, it is bisection.
void IsolatedRoot::secant_step(std::int64_t missing_bits, Budget& budget) {
  const std::int64_t bits = std::min(step_, missing_bits);
  const std::int64_t next_step = std::max<std::int64_t>(2, std::min(2 * bits, missing_bits - bits));
  const Integer parts = Integer(1) << bits;
  Integer k = bits == 1 ? Integer(1) : descartes::secant_guess(at_lower_, at_upper_, bits);
  Float near = value_at(cell_.part(k, bits), next_step + 4, budget);
  const bool upward = near.sign() == leaf_->first_sign;
  const Integer other = upward ? k + 1 : k - 1;
  Float far = upward ? at_upper_ : at_lower_;
  if (near.sign() != 0 && other != 0 && other != parts) {
    far = value_at(cell_.part(other, bits), next_step + 4, budget);
    if (far.sign() == near.sign()) {
      step_ = bits / 2;
      return;
    }
    if (far.sign() == 0) std::tie(k, near) = std::pair(other, far);
  }
  const bool hit = near.sign() == 0;
  cell_ = cell_.part(upward || hit ? k : other, bits);
  if (hit) leaf_.reset();
  (upward ? at_lower_ : at_upper_) = std::move(near);
  (upward ? at_upper_ : at_lower_) = std::move(far);
  step_ = next_step;
}

bool IsolatedRoot::narrow(std::int64_t bits, Budget& budget) {
  try {
    while (leaf_ && bit_length(cell_.index) <= bits) {
      secant_step(bits + 1 - bit_length(cell_.index), budget);
    }
    return true;
  } catch (const OutOfWork&) {
    return false;
  }
}

std::optional<int> IsolatedRoot::compare(const Rational& x, Budget& budget) {
  try {
    for (bool first = true;; first = false) {
      const Interval<Float> ends = enclosure();
      const Rational lower = ends.lower().to_rational();
      if (!leaf_) return (lower - x).sign();
      if (x <= lower) return 1;
      if (x >= ends.upper().to_rational()) return -1;
      if (first && descartes::vanishes_at(*leaf_->p, negative_ ? -x : x, budget)) return 0;
      if (!narrow(2 * bit_length(cell_.index), budget)) return std::nullopt;
    }
  } catch (const OutOfWork&) {
    return std::nullopt;
  }
}

}  // namespace isoroot

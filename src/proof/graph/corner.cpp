#include "proof/graph/corner.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "proof/graph/float_steps.hpp"

namespace isoroot {
namespace {

// Gives the slopes of one box for every part of it, so that Y is the inverse of their middle.
class SlopesOfBox final : public SquareSystem {
 public:
  SlopesOfBox(const GraphSystem& f, Box<Float> box)
      : f_(f), box_(std::move(box)), slopes_(f.enclose_jacobian(box_)) {}

  [[nodiscard]] std::size_t size() const override { return f_.size(); }
  [[nodiscard]] Box<double> enclose_values(const Box<double>& /*x*/) const override { return {}; }
  [[nodiscard]] Box<double> enclose_jacobian(const Box<double>& /*x*/) const override { return {}; }
  [[nodiscard]] Box<Float> enclose_values(const Box<Float>& x) const override {
    return f_.enclose_values(x);
  }
  [[nodiscard]] Box<Float> enclose_jacobian(const Box<Float>& x) const override {
    return is_subset(x, box_) ? slopes_ : Box<Float>();
  }

 private:
  const GraphSystem& f_;
  Box<Float> box_, slopes_;
};

// A guess.
bool meets_corner(const Tape& tape, const Box<Float>& x) {
  const auto has_corner = [](const Tape::Step& step) {
    return !step.is_fixed && (step.kind == Tape::Kind::maximum || step.calls(Function::abs));
  };
  if (std::ranges::none_of(tape.steps, has_corner)) return false;
  Box<Float> values = x;
  for (std::uint32_t k = tape.unknowns; k < tape.steps.size(); ++k) {
    const Tape::Step& step = tape.steps[k];
    FloatSteps arithmetic(tape, std::max(x[0].lower().precision(), 2 * Float::least_precision));
    values.push_back(value_of_step(arithmetic, tape, k, values.data()));
    arithmetic.check_size(values[k]);
    if (!arithmetic.is_defined()) values[k] = Float(1.0);
    if (has_corner(step) &&
        holds_zero(step.is_binary() ? values[step.left] - values[step.right] : values[step.left]))
      return true;
  }
  return false;
}

// To a box of the outer one's shape, 2^-bits as wide.
void narrow_by_newton(const GraphSystem& f, ProvedRoot& root, std::int64_t bits, const Stop& stop) {
  constexpr int spare_bits = 256, spare_steps = 4;
  const int precision = static_cast<int>(bits) + root.outer()[0].lower().precision() + spare_bits;
  std::vector<Float> centre;
  for (const Interval<Float>& side : root.inner())
    centre.push_back(middle_of(side).with_precision(precision));
  const auto steps =
      static_cast<int>(std::bit_width(static_cast<unsigned>(precision))) + spare_steps;
  for (int k = 0; k < steps && !stop.requested(); ++k) {
    const KrawczykOperator<Float> at_centre(f, centre, false, stop);
    for (std::size_t j = 0; j < centre.size(); ++j)
      centre[j] -= middle_of(at_centre.newton_step()[j]);
  }
  Box<Float> box;
  for (std::size_t j = 0; j < centre.size(); ++j)
    box.push_back(around(centre[j], ldexp(width_of(root.outer()[j]), -bits)));
  const SlopesOfBox with_slopes(f, box);
  if (const auto found =
          ProvedRoot::prove(KrawczykOperator<Float>(with_slopes, centre, false, stop), box))
    root.narrow_by(*found);
}

}  // namespace

bool narrow_graph_root(const GraphSystem& system, ProvedRoot& root, const Accuracy& accuracy,
                       const Stop& stop) {
  // A side that ceases to hold 0 needs more bits than it did.
  constexpr int most_tries = 3, spare_bits = 32;
  // Between two tries. Each gains about a bit.
  constexpr int contractions = 48;
  constexpr std::int64_t most_contracted_bits = 256;
  for (int k = 0; meets_corner(system.tape(), root.inner()); ++k) {
    if (k == most_tries) return false;
    std::int64_t bits = 0;
    for (std::size_t j = 0; j < system.size(); ++j) {
      bits = std::max(bits, width_of(root.outer()[j]).magnitude() -
                                accuracy.width_to_print(root.inner()[j], j).magnitude());
    }
    narrow_by_newton(system, root, bits + spare_bits, stop);
    if (is_printable(root, accuracy)) return true;
    // Newton's method may have jumped to and fro between two corners beside the root.
    const int precision =
        static_cast<int>(std::min(bits, most_contracted_bits)) + 2 * Float::least_precision;
    for (int step = 0; step < contractions && !stop.requested(); ++step) {
      Box<Float> box;
      for (const Interval<Float>& side : root.inner())
        box.push_back(with_precision(side, precision));
      root.contract(SlopesOfBox(system, std::move(box)), precision, stop);
    }
  }
  return narrowing(system, root, accuracy, stop);
}

}  // namespace isoroot

#include "proof/box/proof_system.hpp"

#include <algorithm>
#include <utility>

#include "number/float_lane.hpp"
#include "poly/run_program.hpp"

namespace isoroot {

// For `run_output`, where the coefficients are intervals too.
static Interval<Float> multiply_add(const Interval<Float>& a, const Interval<Float>& b,
                                    const Interval<Float>& c) {
  return a * b + c;
}

ProofSystem::ProofSystem(DyadicSystem f)
    : equations_(std::move(f)),
      exact_(values_and_jacobian(equations_, static_cast<std::uint32_t>(equations_.size()))),
      in_doubles_({exact_.program, {}}) {
  for (const Float& c : exact_.coefficients) {
    enclosed_.push_back(to_doubles(Interval<Float>(c)));
    if (std::abs(c.magnitude()) > 800) in_doubles_.reset();
    if (in_doubles_) in_doubles_->coefficients.push_back(to_two_doubles(c));
  }
}

ProofSystem::ProofSystem(DyadicSystem f, const DyadicSystem& errors) : ProofSystem(std::move(f)) {
  in_doubles_.reset();
  const std::vector<Float> radii =
      values_and_jacobian(errors, static_cast<std::uint32_t>(size())).coefficients;
  for (std::size_t k = 0; k < radii.size(); ++k) {
    const Float& c = exact_.coefficients[k];
    enclosed_[k] = to_doubles(with_errors_.emplace_back(around(c, radii[k])));
    if (radii[k].sign() != 0)
      relative_error_ = std::max(relative_error_, divide(radii[k], abs(c), Round::up));
  }
}

const ExactProgram& ProofSystem::hessians() const {
  std::call_once(hessians_built_, [this] {
    const auto n = static_cast<std::uint32_t>(size());
    ProgramBuilder builder(n);
    for (const DyadicPolynomial& p : equations_) {
      for (std::uint32_t j = 0; j < n; ++j) {
        const DyadicPolynomial first = derivative(p, j);
        for (std::uint32_t k = 0; k < n; ++k) builder.add_output(derivative(first, k));
      }
    }
    hessians_ = builder.finish();
  });
  return hessians_;
}

template <class I, class Coefficient>
std::vector<I> ProofSystem::enclose(const Program& program,
                                    const std::vector<Coefficient>& coefficients,
                                    std::vector<I> nodes, std::size_t first, std::size_t count) {
  using T = typename I::base_type;
  nodes.resize(program.nodes(), I(T(1.0)));
  run_products(program, nodes.data());
  std::vector<I> outputs;
  outputs.reserve(count);
  for (std::size_t k = first; k < first + count; ++k) {
    outputs.push_back(
        run_output<Coefficient>(program, k, coefficients.data(), nodes.data(), I(T(0.0))));
  }
  return outputs;
}

Box<double> ProofSystem::enclose_outputs(const Box<double>& x, std::size_t first,
                                         std::size_t count) const {
  return enclose(exact_.program, enclosed_, x, first, count);
}

Box<Float> ProofSystem::enclose_outputs(const Box<Float>& x, std::size_t first,
                                        std::size_t count) const {
  return with_errors_.empty() ? enclose(exact_.program, exact_.coefficients, x, first, count)
                              : enclose(exact_.program, with_errors_, x, first, count);
}

Box<Float> ProofSystem::enclose_hessians(const Box<Float>& x) const {
  const ExactProgram& h = hessians();
  return enclose(h.program, h.coefficients, x, 0, h.program.outputs());
}

}  // namespace isoroot

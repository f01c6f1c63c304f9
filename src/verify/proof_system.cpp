#include "verify/proof_system.hpp"

#include <utility>

#include "number/float_lane.hpp"
#include "poly/run_program.hpp"

namespace isoroot {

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

template Box<double> ProofSystem::enclose(const Program&, const Box<double>&, Box<double>,
                                          std::size_t, std::size_t);
template Box<Float> ProofSystem::enclose(const Program&, const std::vector<Float>&, Box<Float>,
                                         std::size_t, std::size_t);

Box<Float> ProofSystem::enclose_hessians(const Box<Float>& x) const {
  const ExactProgram& h = hessians();
  return enclose(h.program, h.coefficients, x, 0, h.program.outputs());
}

}  // namespace isoroot

#include "write/linear_outputs.hpp"

#include <cstdlib>
#include <map>
#include <utility>

#include "write/sampler.hpp"

namespace isoroot::write {
namespace {

// A coefficient beyond 2^+-this would be too long as a fraction.
constexpr std::int64_t most_coefficient_bits = 1 << 16;

struct AffineForm {
  std::optional<Float> offset;  // Empty if the node is not linear.
  std::map<std::uint32_t, Float> slopes = {};

  [[nodiscard]] std::optional<Float> number() const {
    return slopes.empty() ? offset : std::nullopt;
  }
};

class AffineForms : public expr::Arithmetic<AffineForm> {
 public:
  explicit AffineForms(int precision) : precision_(precision) {}

  [[nodiscard]] AffineForm constant(const expr::Fraction& q) const {
    return {Float::from(to_rational(q), precision_)};
  }
  static AffineForm variable(std::uint32_t k) { return {Float(), {{k, Float(1.0)}}}; }
  static AffineForm negate(AffineForm a) { return multiply({Float(-1.0)}, std::move(a)); }
  static AffineForm add(AffineForm a, const AffineForm& b) {
    if (!a.offset || !b.offset) return {};
    *a.offset += *b.offset;
    for (const auto& [k, slope] : b.slopes) a.slopes[k] += slope;
    return a;
  }
  static AffineForm subtract(AffineForm a, AffineForm b) {
    return add(std::move(a), negate(std::move(b)));
  }
  static AffineForm multiply(AffineForm a, AffineForm b) {
    if (!a.number()) std::swap(a, b);
    const std::optional<Float> factor = a.number();
    if (!factor || !b.offset || !is_moderate(*factor)) return {};
    *b.offset *= *factor;
    for (auto& [k, slope] : b.slopes) slope *= *factor;
    return b;
  }
  static AffineForm power(const AffineForm& a, std::uint32_t exponent) {
    const std::optional<Float> x = a.number();
    return {x ? sampled_power(*x, exponent) : std::nullopt};
  }
  [[nodiscard]] AffineForm call(Function function, const expr::Fraction& exponent,
                                const AffineForm& u) const {
    const std::optional<Float> x = u.number();
    return {x ? sampled_call(function, exponent, *x, precision_) : std::nullopt};
  }
  [[nodiscard]] AffineForm atan2(const AffineForm& a, const AffineForm& b) const {
    const std::optional<Float> y = a.number();
    const std::optional<Float> x = b.number();
    return {y && x ? sampled_atan2(*y, *x, precision_) : std::nullopt};
  }

  static bool is_moderate(const Float& x) {
    return x.sign() == 0 || std::abs(x.magnitude()) <= most_coefficient_bits;
  }

 private:
  int precision_;
};

Polynomial polynomial_of(const AffineForm& form) {
  if (!form.offset || !AffineForms::is_moderate(*form.offset)) return {};
  std::vector<Term> terms{{{}, form.offset->to_rational()}};
  for (const auto& [k, slope] : form.slopes) {
    if (!AffineForms::is_moderate(slope)) return {};
    terms.push_back({{{k, 1}}, slope.to_rational()});
  }
  return Polynomial(std::move(terms));
}

}  // namespace

std::vector<Polynomial> linear_outputs(const expr::Graph& graph, int depth) {
  AffineForms forms(sampler_precision(depth));
  std::vector<Polynomial> outputs;
  for (const AffineForm& form : expr::evaluate(graph, forms))
    outputs.push_back(polynomial_of(form));
  return outputs;
}

}  // namespace isoroot::write

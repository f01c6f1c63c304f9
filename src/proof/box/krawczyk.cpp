#include "proof/box/krawczyk.hpp"

#include <algorithm>
#include <type_traits>

#include "number/dense.hpp"
#include "number/float_lane.hpp"
#include "number/linear_system.hpp"
#include "proof/box/sparse_newton.hpp"

namespace isoroot {
namespace {

// Doubles are too quick to need a stop.
std::vector<double> inverse_of(const std::vector<double>& a, std::size_t n, const Stop& /*stop*/) {
  return dense_inverse(a, n);
}
std::vector<double> product_of(const std::vector<double>& a, const std::vector<double>& b,
                               std::size_t n, const Stop& /*stop*/) {
  return dense_product(a, b, n);
}

int precision_of(const std::vector<Float>& x) {
  return std::ranges::max(x, {}, &Float::precision).precision();
}

// Every entry has the matrix's greatest precision, so every product with it has that at least.
std::vector<Float> inverse_of(const std::vector<Float>& a, std::size_t n, const Stop& stop) {
  const int precision = precision_of(a);
  LinearSystem<Float> system(n, n, stop);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j)
      system.row(i)[j].re = a[i * n + j].with_precision(precision);
    system.row(i)[n + i].re = 1.0;
  }
  system.solve(n, 0.5);
  std::vector<Float> inverse;
  for (std::size_t k = 0; k < n * n; ++k) {
    inverse.push_back(system.row(k / n)[n + k % n].re.with_precision(precision));
  }
  return inverse;
}

// Empty after a stop.
std::vector<Float> product_of(const std::vector<Float>& a, const std::vector<Float>& b,
                              std::size_t n, const Stop& stop) {
  std::vector<Float> c(n * n);
  for (std::size_t s = 0; s < n; ++s) {
    if (stop.requested()) return {};
    for (std::size_t j = 0; j < n; ++j) {
      if (b[s * n + j].sign() == 0) continue;
      for (std::size_t i = 0; i < n; ++i) c[i * n + j] += a[i * n + s] * b[s * n + j];
    }
  }
  return c;
}

// A bound on the relative error of one operation on x, and on what its underflow can lose.
double unit_of(double /*x*/) { return 0x1p-52; }
Float unit_of(const Float& x) { return power_of_two(1 - x.precision()); }
double underflow_of(double /*x*/) { return 0x1p-900; }
Float underflow_of(const Float& /*x*/) { return {}; }

bool is_bounded(const Interval<double>& x) {
  return std::isfinite(x.lower()) && std::isfinite(x.upper());
}
bool is_bounded(const Interval<Float>& /*x*/) { return true; }

// Exact, for a bounded box.
template <class I>
Box<Float> widen_to_floats(const std::vector<I>& x) {
  Box<Float> result;
  result.reserve(x.size());
  for (const I& side : x) result.emplace_back(Float(side.lower()), Float(side.upper()));
  return result;
}

template <class I>
auto middles(const std::vector<I>& x) {
  std::vector<typename I::base_type> result;
  result.reserve(x.size());
  for (const I& side : x) result.push_back(middle_of(side));
  return result;
}

template <class T>
std::optional<Box<Float>> image_in_floats(const SquareSystem& f, const Box<T>& x,
                                          const Stop& stop) {
  if (!std::ranges::all_of(x, [](const Interval<T>& side) { return is_bounded(side); })) return {};
  const std::optional<Box<T>> image = KrawczykOperator<T>(f, middles(x), true, stop).image(x);
  return image ? std::optional(widen_to_floats(*image)) : std::nullopt;
}

}  // namespace

template <class T>
KrawczykOperator<T>::KrawczykOperator(const SquareSystem& f, std::vector<T> centre, bool sharp,
                                      const Stop& stop)
    : f_(f), stop_(stop), centre_(std::move(centre)) {
  const std::size_t n = f.size();
  const Box<T> point(centre_.begin(), centre_.end());
  step_.assign(n, Interval<T>(T(0.0)));
  if constexpr (std::is_same_v<T, double>) {
    if (sharp && std::ranges::all_of(point, [](const auto& x) { return is_bounded(x); })) {
      Box<Float> fine;
      for (const double c : centre_) fine.emplace_back(Float(c).with_precision(128));
      for (const Interval<Float>& value : f.enclose_values(fine))
        values_.push_back(to_doubles(value));
    }
  }
  if (values_.empty()) values_ = f.enclose_values(point);
  if (values_.empty() || (f.is_sparse() && tries_sparse())) return;
  jacobian_ = middles(f.enclose_jacobian(point));
  if (jacobian_.empty()) return;
  if constexpr (std::is_same_v<T, Float>) {
    for (Float& entry : jacobian_) entry = entry.with_precision(centre_[0].precision());
  }
  y_ = inverse_of(jacobian_, n, stop);
  y_times_jacobian_ = product_of(y_, jacobian_, n, stop);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t k = 0; k < n; ++k) step_[i] += y_[i * n + k] * values_[k];
  }
}

// False if an inverse in Floats is the better hope.
template <class T>
bool KrawczykOperator<T>::tries_sparse() {
  // That inverse then takes about a second.
  constexpr std::size_t most_inverted_in_floats = 200;
  Box<double> point;
  for (const T& c : centre_) point.push_back(to_doubles(Interval<Float>(Float(c))));
  Budget budget(unlimited_work, stop_);
  sparse_ = SparseNewton::at(f_, point, budget);
  if (std::is_same_v<T, Float> && f_.size() <= most_inverted_in_floats &&
      !(sparse_ && sparse_->is_well_conditioned())) {
    sparse_.reset();
    return false;
  }
  if (Box<T> step = sparse_ ? sparse_->step_for(values_) : Box<T>(); !step.empty())
    step_ = std::move(step);
  return true;
}

template <class T>
std::optional<Box<T>> KrawczykOperator<T>::sparse_image(const Box<T>& x) const {
  Budget budget(unlimited_work, stop_);
  Box<T> image = sparse_->image(x, centre_, values_, budget);
  if (image.empty() || !std::ranges::all_of(image, [](const auto& s) { return is_bounded(s); }))
    return std::nullopt;
  return image;
}

// With J the stored Jacobian, P the rounded product Y J, and r = |X - m|:
// |(I - Y F'(X)) (X - m)| <= |I - P| r + |Y| (|F'(X) - J| + g |J|) r, where g |Y| |J| bounds the
// rounding of P in any order of summation.
template <class T>
std::optional<Box<T>> KrawczykOperator<T>::image(const Box<T>& x) const {
  using std::abs;
  using Up = Outward<T>;
  if (y_times_jacobian_.empty() && !sparse_) return {};
  const std::size_t n = f_.size();
  std::vector<T> r;
  T underflow(0.0);
  for (std::size_t j = 0; j < n; ++j) {
    if (!is_bounded(x[j]) || !(x[j].lower() <= centre_[j] && centre_[j] <= x[j].upper())) return {};
    r.push_back(magnitude_of(x[j] - centre_[j]));
    underflow = Up::add_up(underflow, Up::mul_up(r[j], underflow_of(r[j])));
  }
  if (sparse_) return sparse_image(x);
  const Box<T> jacobian = f_.enclose_jacobian(x);
  if (jacobian.empty()) return {};
  const T g = unit_of(y_[0]) * T(2.0 * static_cast<double>(n + 1));
  std::vector<T> deviation(n, T(0.0));
  for (std::size_t k = 0; k < n; ++k) {
    for (std::size_t j = 0; j < n; ++j) {
      const T& stored = jacobian_[k * n + j];
      const T entry =
          Up::add_up(magnitude_of(jacobian[k * n + j] - stored), Up::mul_up(g, abs(stored)));
      deviation[k] = Up::add_up(deviation[k], Up::mul_up(entry, r[j]));
    }
  }
  Box<T> result;
  result.reserve(n);
  for (std::size_t i = 0; i < n; ++i) {
    T spread = underflow;
    for (std::size_t j = 0; j < n; ++j) {
      const T& p = y_times_jacobian_[i * n + j];
      const T residue = i == j ? magnitude_of(Interval<T>(T(1.0)) - p) : abs(p);
      spread = Up::add_up(spread, Up::add_up(Up::mul_up(residue, r[j]),
                                             Up::mul_up(abs(y_[i * n + j]), deviation[j])));
    }
    result.push_back(centre_[i] + (Interval<T>(-spread, spread) - step_[i]));
    if (!is_bounded(result.back())) return {};
  }
  return result;
}

template <class T>
std::optional<ProvedRoot> ProvedRoot::prove(const KrawczykOperator<T>& k, const Box<T>& x) {
  const std::optional<Box<T>> image = k.image(x);
  if (!image) return std::nullopt;
  for (std::size_t j = 0; j < x.size(); ++j) {
    const Interval<T>& side = (*image)[j];
    if (!(x[j].lower() < side.lower() && side.upper() < x[j].upper())) return std::nullopt;
  }
  return ProvedRoot(widen_to_floats(x), widen_to_floats(*image));
}

std::optional<ProvedRoot> ProvedRoot::from(const DiscTrial<TwoDoubles>& trial) {
  if (trial.error.empty()) return std::nullopt;
  Box<Float> outer;
  Box<Float> inner;
  outer.reserve(trial.error.size());
  inner.reserve(trial.error.size());
  for (std::size_t j = 0; j < trial.error.size(); ++j) {
    const TwoDoubles imaginary = trial.centre[2 * j + 1];
    if (imaginary.high != 0 || imaginary.low != 0) return std::nullopt;
    const Float centre = to_exact_float(trial.centre[2 * j]);
    const Float radius = trial.radius[j].high;
    Float lower = subtract(centre, radius, Round::up);
    Float upper = add(centre, radius, Round::down);
    inner.push_back(around(centre, Float(trial.error[j].high)));
    if (!(lower < inner[j].lower() && inner[j].upper() < upper)) return std::nullopt;
    outer.emplace_back(std::move(lower), std::move(upper));
  }
  return ProvedRoot(std::move(outer), std::move(inner));
}

Point ProvedRoot::centre() const {
  Point z;
  for (const Interval<Float>& side : inner_) z.push_back({middle_of(side), {}});
  return z;
}

void ProvedRoot::contract(const SquareSystem& f, int precision, const Stop& stop) {
  std::optional<Box<Float>> image;
  if (precision <= 53) {
    Box<double> x;
    for (const Interval<Float>& side : inner_) x.push_back(to_doubles(side));
    image = image_in_floats<double>(f, x, stop);
  } else {
    Box<Float> x;
    for (const Interval<Float>& side : inner_) x.push_back(with_precision(side, precision));
    image = image_in_floats<Float>(f, x, stop);
  }
  if (image) inner_ = intersection(inner_, *image);
}

void ProvedRoot::narrow_by(const ProvedRoot& other) {
  if (is_subset(other.inner_, outer_)) inner_ = intersection(inner_, other.inner_);
}

void ProvedRoot::tighten() {
  for (std::size_t j = 0; j < inner_.size(); ++j) {
    const Float width = width_of(inner_[j]);
    const Float margin = width.sign() > 0 ? ldexp(width, 9) : ldexp(width_of(outer_[j]), -64);
    const Interval<Float> near = inner_[j] + Interval<Float>(-margin, margin);
    outer_[j] = {std::max(outer_[j].lower(), near.lower()),
                 std::min(outer_[j].upper(), near.upper())};
  }
}

Box<Float> intersection(Box<Float> a, const Box<Float>& b) {
  for (std::size_t j = 0; j < a.size(); ++j) {
    a[j] = {std::max(a[j].lower(), b[j].lower()), std::min(a[j].upper(), b[j].upper())};
  }
  return a;
}

bool meet(const Box<Float>& a, const Box<Float>& b) {
  for (std::size_t j = 0; j < a.size(); ++j) {
    if (a[j].upper() < b[j].lower() || b[j].upper() < a[j].lower()) return false;
  }
  return true;
}

bool is_subset(const Box<Float>& a, const Box<Float>& b) {
  return std::ranges::equal(a, b, [](const Interval<Float>& s, const Interval<Float>& t) {
    return t.lower() <= s.lower() && s.upper() <= t.upper();
  });
}

template class KrawczykOperator<double>;
template class KrawczykOperator<Float>;
template std::optional<ProvedRoot> ProvedRoot::prove(const KrawczykOperator<double>&,
                                                     const Box<double>&);
template std::optional<ProvedRoot> ProvedRoot::prove(const KrawczykOperator<Float>&,
                                                     const Box<Float>&);

Box<Float> unscaled(Box<Float> x, const std::vector<std::int64_t>& shifts) {
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (shifts[j] != 0) x[j].assign(ldexp(x[j].lower(), shifts[j]), ldexp(x[j].upper(), shifts[j]));
  }
  return x;
}

}  // namespace isoroot

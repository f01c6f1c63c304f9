#include "proof/box/proved_pair.hpp"

#include <algorithm>

#include "number/float_lane.hpp"
#include "proof/box/disc_krawczyk.hpp"

namespace isoroot {
namespace {

template <class T>
bool sides_meet(const std::pair<T, T>& a, const std::pair<T, T>& b, bool mirrored) {
  return mirrored ? !(a.second < -b.second || -b.first < a.first)
                  : !(a.second < b.first || b.second < a.first);
}

std::pair<Float, Float> both_ends(const Interval<Float>& x) { return {x.lower(), x.upper()}; }

void append(std::vector<double>& entries, TwoDoubles x) { entries.push_back(x.high); }
void append(std::vector<Float>& entries, TwoDoubles x) { entries.push_back(to_exact_float(x)); }
void append(std::vector<Float>& entries, const Float& x) { entries.push_back(x); }

// Lists the polydisc of a trial. True if it is proved, and misses the real space.
template <class Scalar, class Entry>
bool list_nonreal(const DiscTrial<Scalar>& trial, std::vector<Entry>& entries) {
  using std::abs;
  entries.reserve(3 * trial.radius.size());
  bool off_the_real_space = false;
  for (std::size_t j = 0; j < trial.radius.size(); ++j) {
    append(entries, trial.centre[2 * j]);
    append(entries, trial.centre[2 * j + 1]);
    append(entries, trial.radius[j]);
    off_the_real_space = off_the_real_space || abs(entries[3 * j + 1]) > entries[3 * j + 2];
  }
  return off_the_real_space;
}

}  // namespace

std::optional<ProvedPair> ProvedPair::from(const DiscTrial<TwoDoubles>& trial) {
  ProvedPair pair;
  const bool is_short = std::ranges::all_of(trial.centre, [](TwoDoubles x) { return x.low == 0; });
  const bool nonreal =
      is_short ? list_nonreal(trial, pair.small_) : list_nonreal(trial, pair.large_);
  return nonreal ? std::optional(std::move(pair)) : std::nullopt;
}

std::optional<ProvedPair> ProvedPair::prove(const ProofSystem& f, const Point& z, int precision) {
  // The test neglects terms of second order in its unit, which must cover the coefficients' errors.
  constexpr std::int64_t most_error_bits = -52;
  if (f.relative_error().magnitude() > most_error_bits) return std::nullopt;
  const Float unit = add(power_of_two(1 - precision), ldexp(f.relative_error(), 1), Round::up)
                         .with_precision(Float::least_precision, Round::up);
  const RoundedSystem<Float> rounded{f.exact().program, coefficients_at(f.exact(), precision)};
  std::vector<DiscTrial<Float>> trials = {DiscTrial(to_parts(with_precision(z, precision)))};
  DiscKrawczyk<Float>(rounded, unit, Float()).run(trials);
  ProvedPair pair;
  return list_nonreal(trials[0], pair.large_) ? std::optional(std::move(pair)) : std::nullopt;
}

Point ProvedPair::centre() const {
  Point z;
  for (std::size_t j = 0; j < size(); ++j) z.push_back({entry(3 * j), entry(3 * j + 1)});
  return z;
}

Interval<Float> ProvedPair::side(std::size_t j, std::size_t part) const {
  return around(entry(3 * j + part), radius(j));
}

std::pair<double, double> ProvedPair::side_in_doubles(std::size_t j, std::size_t part) const {
  const Interval<double> x = to_doubles(side(j, part));
  return {x.lower(), x.upper()};
}

bool may_meet(const ProvedPair& a, const ProvedPair& b, bool mirrored) {
  for (std::size_t k = 0; k < 2 * a.size(); ++k) {
    const std::size_t part = k % 2;
    if (!sides_meet(a.rough_side(k / 2, part), b.rough_side(k / 2, part), mirrored && part == 1)) {
      return false;
    }
  }
  if (a.is_in_doubles() && b.is_in_doubles()) return true;
  for (std::size_t k = 0; k < 2 * a.size(); ++k) {
    const std::size_t part = k % 2;
    if (!sides_meet(both_ends(a.side(k / 2, part)), both_ends(b.side(k / 2, part)),
                    mirrored && part == 1))
      return false;
  }
  return true;
}

}  // namespace isoroot

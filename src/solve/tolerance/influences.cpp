#include "solve/tolerance/influences.hpp"

#include <algorithm>
#include <cmath>

#include "proof/box/krawczyk.hpp"

namespace isoroot {
namespace {

// Shares are rounded to so many parts, which leaves out rounding errors.
constexpr double parts_in_shares = 1000;

const Tube& tube_at(const RootRange& range, const Box<Float>& data) {
  return *std::ranges::find_if(range.tubes(),
                               [&](const Tube& tube) { return is_subset(data, tube.data()); });
}

Box<Float> rough_root_at(const RootRange& range, const Box<Float>& data, Budget& budget) {
  Box<Float> guess = middle_point(tube_at(range, data).extrapolated(data));
  try {
    Box<Float> root = range.system().rough_root(guess, data, range.precision(), budget);
    return root.empty() ? guess : root;
  } catch (const OutOfWork&) {
    return guess;
  }
}

}  // namespace

std::vector<Influence> influences_on(const RootRange& range, Budget& budget) {
  const std::size_t n = range.system().unknowns();
  const Box<Float> centre = middle_point(range.system().data());
  const Box<Float> middle = rough_root_at(range, centre, budget);
  std::vector<Influence> influences;
  std::vector<double> sums(n);
  for (std::size_t k = 0; k < centre.size(); ++k) {
    Box<Float> swept = middle;
    for (const double end : {-1.0, 1.0}) {
      Box<Float> data = centre;
      data[k] = Interval<Float>(Float(end));
      const Box<Float> root = rough_root_at(range, data, budget);
      for (std::size_t j = 0; j < n; ++j) {
        swept[j] = {std::min(swept[j].lower(), root[j].lower()),
                    std::max(swept[j].upper(), root[j].upper())};
      }
    }
    Influence& influence = influences.emplace_back();
    influence.name = range.system().joint().variables[n + k];
    for (std::size_t j = 0; j < n; ++j) {
      const Float width = width_of(range.hull()[j]);
      const double share = width.sign() == 0 ? 0 : (width_of(swept[j]) / width).to_double();
      influence.shares.push_back(range.fit(j) == RootRange::Fit::constant ? 0 : share);
      sums[j] += influence.shares.back();
    }
  }
  for (Influence& influence : influences) {
    for (std::size_t j = 0; j < n; ++j) {
      double& share = influence.shares[j];
      if (sums[j] > 0) share = std::round(share / sums[j] * parts_in_shares) / parts_in_shares;
    }
  }
  return influences;
}

}  // namespace isoroot

// From proved roots to the boxes of a Result.
#pragma once

#include "homotopy/search/root_set.hpp"
#include "homotopy/search/zero_test.hpp"
#include "isoroot/options.hpp"
#include "isoroot/result.hpp"
#include "proof/box/conditions.hpp"
#include "proof/box/narrowing.hpp"
#include "proof/exact/exact_roots.hpp"
#include "solve/one_unknown.hpp"

namespace isoroot {

class Report {
 public:
  /// Throws InputError for digits, a tolerance or a region that cannot be used.
  Report(const std::vector<std::string>& variables, const Options& options);

  [[nodiscard]] const Region& region() const { return region_; }

  /// Narrows the roots and lists them, sorted. False if a stop left some box wider than was asked.
  bool list_roots(const Problem& problem, RootSet& roots, ExactRoots& exact, int threads,
                  const Stop& stop, Result& result);
  [[nodiscard]] const Accuracy& accuracy() const { return accuracy_; }

 private:
  struct Listing;
  [[nodiscard]] Listing listing(const Problem& problem, ProvedRoot& root, const ZeroTest& test,
                                const Stop& stop) const;
  [[nodiscard]] Listing listing(const Problem& problem, ExactRoot& root, const ZeroTest& test,
                                const Stop& stop) const;

  const Options& options_;
  Region region_;
  Accuracy accuracy_;
  Multiplicities multiplicities_;
};

}  // namespace isoroot

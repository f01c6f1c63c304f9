// From proved roots to the boxes of a Result.
#pragma once

#include "isoroot/result.hpp"
#include "search/region.hpp"
#include "search/root_set.hpp"
#include "verify/narrowing.hpp"

namespace isoroot {

class Report {
 public:
  /// Throws InputError for digits, a tolerance or a region that cannot be used.
  Report(const std::vector<std::string>& variables, const Options& options);

  /// Narrows the roots and lists them, sorted. False if a stop left some box wider than was asked.
  bool list_roots(const Problem& problem, RootSet& roots, int threads, const Stop& stop,
                  Result& result);

 private:
  const Options& options_;
  Region region_;
  Accuracy accuracy_;
};

}  // namespace isoroot

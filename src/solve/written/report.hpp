// The answer for a written system, from a run on its recast one.
#pragma once

#include <vector>

#include "solve/run.hpp"
#include "solve/written/way_back.hpp"

namespace isoroot::written {

/// The options for the polynomial system, whose region holds every root that is wanted.
[[nodiscard]] Options options_for(const Recasting& recasting, Options options);

/// It refers to its arguments.
class Report {
 public:
  /// `is_faithful` is that of the rounded constants.
  Report(const Recasting& recasting, const std::vector<Rational>& parameters, bool is_faithful,
         const Options& options, const Stop& stop);

  /// For the run.
  [[nodiscard]] RootLister lister();
  /// Gives the run's answer the written unknowns.
  [[nodiscard]] Result finish(Result result) const;
  /// Whether constants that are rounded more finely might remove a doubt.
  [[nodiscard]] bool has_lost_roots() const { return has_lost_roots_; }

  [[nodiscard]] const SymbolValues& values() const { return values_; }

  /// If set, it sees each real root and its image, one call at a time.
  std::function<void(const RealSolution&, const Image&)> observer;

 private:
  struct Listing;
  [[nodiscard]] bool list_exact(Listing& listing, const ProvedRoots& roots) const;
  [[nodiscard]] bool list_rounded(Listing& listing, const ProvedRoots& roots);
  static void doubt_lost_roots(Listing& listing, const std::vector<Point>& lost, ExactRoots& exact);
  /// Whether an identity among the constants may give roots that rounding has lost.
  [[nodiscard]] bool may_hide_roots(const Listing& listing) const;
  [[nodiscard]] bool list_real(Listing& listing, const std::vector<RealSolution>& solutions) const;

  const Recasting& recasting_;
  SymbolValues values_;
  bool is_faithful_;
  const Options& options_;
  Stop stop_;
  int threads_;
  bool has_lost_roots_ = false;
};

}  // namespace isoroot::written

// What the findings for a recast system say of the written one, above all with rounded constants.
#pragma once

#include <memory>
#include <string>

#include "solve/question.hpp"

namespace isoroot::written {

/// After a stop, the roots get this long to find their way back.
inline constexpr double seconds_after_stop = 0.3;

/// For the search of the polynomial system.
[[nodiscard]] Options options_for(const Recasting& recasting, Options options);

struct EnclosedRoots {
  EnclosedRoots(const std::vector<Polynomial>& equations, const Question& question);

  EnclosedSystem system;  ///< What they are proved for.
  int most_bits;          ///< Of those proofs.
  bool has_lost_roots = false;
};

/// Proves roots of f near the given ones, and adds them to the set. Returns the points that led to
/// none, or to one that the set has already.
[[nodiscard]] std::vector<Point> prove_again(const std::vector<Point>& points,
                                             const EnclosedSystem& f, int most_bits, int threads,
                                             const Stop& stop, RootSet& roots);

/// Begins the evidence about the recasting. If constants were rounded, it replaces the roots by
/// those that it proves for their enclosures, which refer to the result; or by none, if that is
/// null.
[[nodiscard]] std::unique_ptr<EnclosedRoots> take_back(const Question& question, Findings& found,
                                                       int threads, const Stop& stop);

void leave_open(RecastEvidence& evidence, const std::string& doubt, Unresolved entry);

}  // namespace isoroot::written

// The one door: from a question to the engine that suits it, and from any engine's findings to a
// Result. To join, an engine hands back Findings whose real roots are RealSolutions.
#pragma once

#include <vector>

#include "solve/question.hpp"
#include "solve/results.hpp"

namespace isoroot {

struct Conclusion;
class Remote;

struct Answer {
  Result result;
  /// For a recast system: the image of each real solution, and the box in which it is alone.
  std::vector<std::pair<Image, Box<Float>>> images;
  bool has_lost_roots = false;  ///< Constants that are rounded more finely might remove a doubt.
};

/// `remote` has other processes to share the paths with.
[[nodiscard]] Answer answer_to(const Question& question, const Stop& stop, Remote* remote);

/// Narrows the roots, lists those that are wanted in the written unknowns, and gives the verdict.
[[nodiscard]] Answer answer_from(Findings found, const Question& question, const Stop& stop);

/// Fills in all but the roots and the statistics.
void conclude(Conclusion conclusion, const std::vector<std::string>& variables,
              const Options& options, Result& result);

}  // namespace isoroot

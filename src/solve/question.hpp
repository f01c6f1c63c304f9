// The plain data at the door: a Question goes to an engine, which hands back its Findings, and
// `answer_from` lists them.
#pragma once

#include <memory>
#include <optional>

#include "homotopy/search/budgets.hpp"
#include "homotopy/search/evidence.hpp"
#include "homotopy/search/root_set.hpp"
#include "isoroot/options.hpp"
#include "proof/exact/real_roots.hpp"
#include "proof/recast/way_back.hpp"

namespace isoroot {

/// The written system of which a problem is the recast form.
struct Origin {
  const Recasting& recasting;
  written::SymbolValues values;
  bool is_faithful = true;   ///< As the rounded constants are.
  bool wants_proof = false;  ///< As --prove asks, which a search with rounded constants ignores.
};

struct Question {
  Problem problem;
  Region region;  ///< In the problem's unknowns, and in place of the options' own.
  Options options;
  const Origin* origin = nullptr;  ///< Null if the problem is what was written.
  double preparing_seconds = 0;
  Rival rival = {};
};

/// They refer to the question's problem.
struct Findings {
  Evidence evidence = {};
  std::unique_ptr<RootSet> regular = {};  ///< Both are set, or neither.
  std::unique_ptr<ExactRoots> exact = {};
  std::optional<IsolatedRoots> isolated = {};  ///< In place of those.
  Statistics statistics = {};
};

}  // namespace isoroot

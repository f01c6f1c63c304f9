// isoroot: every real root of a polynomial system, each in a proved box.
//
// These functions print nothing, keep no global state, and may be called from several threads at
// once. They throw InputError for a system or an option that cannot be used, and
// std::system_error if a checkpoint cannot be read or written.
#pragma once

#include <complex>
#include <vector>

#include "isoroot/expression.hpp"
#include "isoroot/family.hpp"
#include "isoroot/inputs.hpp"
#include "isoroot/optimum.hpp"
#include "isoroot/options.hpp"
#include "isoroot/range.hpp"
#include "isoroot/result.hpp"
#include "isoroot/system.hpp"

namespace isoroot {

[[nodiscard]] Result solve(const System& system, const Options& options = {});

/// Proves what it can of approximate zeros from any source, and tracks no path. Each zero has one
/// coordinate for each unknown. The verdict is `proved` if the roots meet a bound.
[[nodiscard]] Result certify(const System& system,
                             const std::vector<std::vector<std::complex<double>>>& zeros,
                             const Options& options = {});

}  // namespace isoroot

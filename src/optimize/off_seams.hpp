// An optimizer on the seam of an angle's turn would be listed at both ends, as if they were
// constraints. Any whole turn holds the same values, so the search is then made in another.
#pragma once

#include <functional>

#include "isoroot/optimum.hpp"
#include "isoroot/options.hpp"
#include "solve/graph/searched_model.hpp"

namespace isoroot {

/// What `search` gives for the model, or for one with shifted turns.
[[nodiscard]] Optimum off_seams(SearchedModel searched, const Options& options,
                                const std::function<Optimum(const SearchedModel&)>& search);

}  // namespace isoroot

// Ordinary runs at some of the data. They guide and explain, and nothing rests on them.
#pragma once

#include <span>
#include <string>

#include "base/budget.hpp"
#include "expr/model.hpp"
#include "isoroot/options.hpp"
#include "isoroot/result.hpp"

namespace isoroot {

/// `ends` is that of `at_data`. It takes the model's region, and not that of the options.
[[nodiscard]] Result run_at_data(const expr::Model& model, std::span<const int> ends,
                                 const Options& options, const Stop& stop);

/// Empty unless a corner of the data is seen to have another number of roots than their centre.
[[nodiscard]] std::string words_on_a_corner(const expr::Model& model, const Result& centre,
                                            const Options& options, const Stop& stop);

}  // namespace isoroot

// What a plot shows, before it is drawn.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "isoroot/options.hpp"
#include "isoroot/result.hpp"
#include "poly/written_system.hpp"
#include "write/curves.hpp"
#include "write/window.hpp"

namespace isoroot::write {

inline constexpr std::size_t most_curves = 6;

struct Scene {
  std::string x_name, y_name;
  Window x, y;
  std::vector<std::vector<Polyline>> curves = {};  ///< Of the first equations, up to `most_curves`.
  std::vector<Spot> roots = {};
  std::vector<Spot> singular = {};  ///< The unresolved singular roots that seem to be real.
  std::vector<std::size_t> equations =
      {};                               ///< Those that have curves, drawn or not, counted from 1.
  std::vector<std::string> fixed = {};  ///< The unknowns whose values are put in.
  std::size_t hidden = 0;               ///< The unknowns that are neither fixed nor axes.
};

/// The part of a sweep's plot that some instances stand for.
struct Patch {
  Spot from, to;
  std::optional<std::uint64_t> real_roots;  ///< Empty where an answer is incomplete.
};

struct SweepScene {
  Scene frame;  ///< Without curves.
  std::vector<Patch> patches;
  bool is_map = false, has_roots_outside = false, has_rates = false;
  std::vector<Spot> not_stable = {};  ///< With rates, the frame has only the stable roots.
};
[[nodiscard]] std::string to_svg(const SweepScene& scene);

/// The arguments are those of `to_svg`.
[[nodiscard]] Scene compose(const WrittenSystem& system, const Options& options,
                            const Result& result, const std::vector<std::string>& axes,
                            const Stop& stop = {});

}  // namespace isoroot::write

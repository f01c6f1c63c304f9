// What is kept of the paths that seem to diverge: a few of each kind, however many there are.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

namespace isoroot {

/// A path to a far root looks like a diverging one until it turns. Paths to one place at infinity
/// grow with one power of t, so they are sorted by that valuation. A rare kind is then kept whole.
/// The content does not depend on the order in which paths are added.
class DivergingSample {
 public:
  /// One batch of lanes. A kind of which half the paths turn is then missed once in 256 runs.
  static constexpr std::size_t most_per_kind = 8;

  struct Entry {
    std::uint64_t path = 0;
    std::int32_t kind = 0;
    std::int32_t reach = 0;  ///< The path was followed until a coordinate had size 2^reach.
  };
  [[nodiscard]] static std::int32_t kind_of(double valuation);

  void add(const Entry& entry);
  void absorb(const DivergingSample& other);
  /// At most `per_kind` random paths of each kind, and the one of least reach; by rising path.
  [[nodiscard]] std::vector<Entry> entries(std::size_t per_kind = most_per_kind) const;
  /// The least reach of all that were added; the greatest integer if none was.
  [[nodiscard]] std::int32_t least_reach() const { return nearest_.reach; }

 private:
  std::map<std::int32_t, std::map<std::uint64_t, Entry>> kinds_;  // By the hash of the path.
  Entry nearest_ = {0, 0, INT32_MAX};
};

}  // namespace isoroot

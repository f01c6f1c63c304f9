// The theorem of exclusion.
#pragma once

#include <utility>
#include <vector>

#include "proof/box/krawczyk.hpp"
#include "proof/exclude/cover.hpp"

namespace isoroot {

/// Every real root of a cover's equations in the closed region lies in the outer box of one of
/// `roots`. Only a Paving with no box left can make one.
///
/// It takes on trust the bytes of `BoxStack::read_on_trust`. To conclude that each such root is
/// one of `roots`, it takes its maker's word on `system`: see Paving's constructor.
class Cleared {
 public:
  [[nodiscard]] const std::vector<Limits>& region() const { return region_; }
  /// They may repeat each other, or lie just outside the region.
  [[nodiscard]] const std::vector<ProvedRoot>& roots() const { return roots_; }
  /// The one that the roots are proved for, or null.
  [[nodiscard]] const ProofSystem* system() const { return system_; }

 private:
  friend class Paving;
  Cleared(std::vector<Limits> region, std::vector<ProvedRoot> roots, const ProofSystem* system)
      : region_(std::move(region)), roots_(std::move(roots)), system_(system) {}

  std::vector<Limits> region_;
  std::vector<ProvedRoot> roots_;
  const ProofSystem* system_;
};

}  // namespace isoroot

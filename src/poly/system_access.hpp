// The library's own way into the public System class.
#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "isoroot/system.hpp"
#include "poly/written_system.hpp"

namespace isoroot {

struct SystemAccess {
  [[nodiscard]] static const WrittenSystem& exact(const System& system) { return *system.exact_; }

  [[nodiscard]] static System make(PolynomialSystem exact) {
    return make(WrittenSystem{std::move(exact)});
  }
  [[nodiscard]] static System make(WrittenSystem exact, std::vector<std::string> warnings = {}) {
    System system;
    system.exact_ = std::make_shared<const WrittenSystem>(std::move(exact));
    system.warnings_ = std::move(warnings);
    return system;
  }
};

}  // namespace isoroot

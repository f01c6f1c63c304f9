// One system for many values of its parameters:
//
//   const isoroot::Family family(isoroot::parse("x^2 = a"), {"a"});
//   const isoroot::Result result = family.solve({"2.5"});
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "isoroot/options.hpp"
#include "isoroot/result.hpp"
#include "isoroot/system.hpp"

namespace isoroot {

/// One exact decimal or fraction for each parameter, such as "0.1", "-1e-30" or "2/3".
using Values = std::vector<std::string>;

class PreparedFamily;

/// A system that is solved once, for generic values, so that each instance costs only its own
/// roots. It is immutable: copies are cheap, and threads may share one.
class Family {
 public:
  /// `parameters` gives the order of the values. It lists each of the system's parameters, and may
  /// list unknowns, which thereby become parameters. `typical` is some or all of the instances to
  /// come: the paths start near them, or else near 1, and the more they are, the longer a bound on
  /// the roots is sought. The time limit applies to each call, this one included. The checkpoint
  /// and the progress are not used. Throws InputError.
  Family(const System& system, const std::vector<std::string>& parameters,
         const Options& options = {}, std::span<const Values> typical = {});

  /// The unknowns, in the order of a root's coordinates.
  [[nodiscard]] const std::vector<std::string>& variables() const;
  /// The system with these values written in.
  [[nodiscard]] System instance(const Values& values) const;
  /// The answer for `instance(values)`, with its own boxes and its own verdict. An instance that
  /// `isoroot::solve` would refuse is `incomplete`. Throws InputError for values that are no
  /// numbers.
  [[nodiscard]] Result solve(const Values& values) const;
  /// The same answers, sooner: the instances share the lanes and the threads.
  [[nodiscard]] std::vector<Result> solve_all(std::span<const Values> instances) const;

 private:
  std::shared_ptr<const PreparedFamily> prepared_;
};

}  // namespace isoroot

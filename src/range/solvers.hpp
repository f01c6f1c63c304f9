// The runs that a range is made of. One that the library would refuse is `incomplete`.
#pragma once

#include "base/budget.hpp"
#include "isoroot/options.hpp"
#include "proof/range/locus.hpp"

namespace isoroot::parametric {

class Solvers {
 public:
  /// Of the options it takes the accuracy and the means, but not the region.
  Solvers(const Options& options, const Stop& stop);

  /// An ordinary run, at the usual digits.
  [[nodiscard]] Solver for_instances() const;
  /// These two take any number of equations, and give enough digits to part events that the
  /// options' digits would not. The first prefers a cheap polynomial form, and the allowance is for
  /// the graph. To ask for a proof at any cost multiplies it.
  [[nodiscard]] Solver for_points(Work allowance) const;
  [[nodiscard]] Solver on_graph(Work allowance) const;

  [[nodiscard]] const Stop& stop() const { return stop_; }

 private:
  Options rough_, fine_;
  Stop stop_;
};

/// With a polynomial form, if it has one that is not too large.
[[nodiscard]] WrittenSystem written_system(expr::Model model);

}  // namespace isoroot::parametric

// A proved real root, whichever proof it had, and its printed box.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "proof/box/enclosed_system.hpp"
#include "proof/box/narrowing.hpp"
#include "proof/box/region.hpp"
#include "proof/exact/exact_roots.hpp"

namespace isoroot {

struct IsolatedRoots;
class ZeroTest;

/// All that listing needs of a root, in the unknowns as they were written. Each kind of proof has
/// its own subclass, which refers to that proof and narrows it.
class RealSolution {
 public:
  RealSolution(Box<Float> box, int times) : multiplicity(times), alone_(std::move(box)) {}
  virtual ~RealSolution() = default;

  /// Holds the root, after narrowing it at about that precision; or as it is, for 0 and perhaps
  /// after a stop.
  [[nodiscard]] virtual Box<Float> enclosure(int precision) = 0;
  /// Until it can be printed to that accuracy. False if it gave up, as after a stop.
  [[nodiscard]] virtual bool narrow_to(const Accuracy& accuracy) = 0;
  /// It holds no other real root, and meets the printed box of no other.
  [[nodiscard]] virtual std::vector<DecimalSide> printed(const Accuracy& accuracy) const = 0;
  /// Narrows the root if its box meets the border. It is `undecided` only after a stop, or where it
  /// seems to lie on the border and the test, which is of its equations, cannot show that.
  [[nodiscard]] virtual Decision place_in(const Region& region, const ZeroTest& test);
  /// Null unless it was proved in exact form.
  [[nodiscard]] virtual const ExactRoot* exact() const { return nullptr; }
  /// It holds no other real root, and has this one in its interior.
  [[nodiscard]] virtual const Box<Float>& alone() { return alone_; }

  int multiplicity;

 protected:
  Box<Float> alone_;
};

using RealSolutions = std::vector<std::unique_ptr<RealSolution>>;

[[nodiscard]] RealSolutions solutions_of(DisjointRoots& regular, ExactRoots& exact,
                                         const Problem& problem, const Stop& stop);
/// The roots must be proved for f.
[[nodiscard]] RealSolutions solutions_of(DisjointRoots& regular, const EnclosedSystem& f,
                                         const Problem& problem, const Stop& stop);
/// Of the problem's first form. A stop may leave some out.
[[nodiscard]] RealSolutions solutions_of(IsolatedRoots& found, const Problem& problem,
                                         const Stop& stop);

/// What a real solution is to the equations as they were written.
struct Image {
  enum class Kind : std::uint8_t {
    root,
    no_root,    ///< It is on another branch.
    of_cbrt,    ///< It would be one if each u^(1/3) were the real cube root.
    undecided,  ///< It could not be decided which.
  };
  struct Copy {
    std::vector<DecimalSide> box;
    Box<Float> place;  ///< Holds it.
    bool on_border = false;
  };
  Kind kind = Kind::root;
  std::vector<Copy> copies = {};  ///< Those that are wanted: one for each turn of angles.
  bool is_finished = true;        ///< Otherwise a stop left a box too wide, or left it out.
  std::string doubt = {};         ///< Why it is undecided.
  int multiplicity = 1;
};

/// Where those equations are its own.
[[nodiscard]] Image image_in(const Region& region, RealSolution& root, const Accuracy& accuracy,
                             const ZeroTest& test);

}  // namespace isoroot

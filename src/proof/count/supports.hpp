// The exact changes of coordinates under which roots are counted, and the supports that they leave.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "proof/box/enclosed_system.hpp"
#include "proof/reduce/isotropic.hpp"
#include "proof/reduce/problem.hpp"

namespace isoroot {

/// Checkpoints hold these numbers.
enum class Coordinates : std::uint8_t {
  written,    ///< The first form.
  reduced,    ///< The exact reduction. A problem's lacks the unknowns that linear equations give.
  isotropic,  ///< With x + iy and x - iy in place of each x and y that appear as x^2 + y^2.
};
inline constexpr std::size_t kinds_of_coordinates = 3;

/// The equations whose roots are counted.
struct CountedSystem {
  enum class Kind {
    written,           ///< They have the roots of the written system.
    square_free_part,  ///< The same, but each once.
    slice,             ///< They have only some of those.
    square_part,       ///< They have those and more: `square_up` made them.
    surplus,           ///< They have those, and the first form has more.
    enclosed,          ///< They have constants, and the count holds for all values of them.
  };
  Kind kind = Kind::written;
  const ProofSystem* roots_of = nullptr;  ///< What their regular roots are proved for.
};
[[nodiscard]] CountedSystem forms_of(const Problem& problem);

/// Of a square system whose roots correspond one to one, and with their multiplicities, to those
/// of the counted system. So a bound on its roots is a bound on those.
class Supports {
 public:
  /// Empty if those coordinates do not apply, or after a stop. The work that it may take is fixed,
  /// so every process of a run gets the same.
  [[nodiscard]] static std::optional<Supports> of(const Problem& problem, Coordinates coordinates,
                                                  const Stop& stop);
  /// For all values of the constants, and for roots that are proved for `f.at(precision)`.
  [[nodiscard]] static std::optional<Supports> of(const EnclosedSystem& f, int precision,
                                                  Coordinates coordinates, Budget& budget);

  /// They have every monomial of the equations. A problem's have |re| + |im| for a coefficient.
  [[nodiscard]] const std::vector<Polynomial>& polynomials() const { return polynomials_; }
  /// The linear equations that were dropped, each with its leading unknown.
  [[nodiscard]] const std::vector<Polynomial>& linear() const { return linear_; }
  /// Then: for each unknown that is left, its new number.
  [[nodiscard]] const std::vector<std::uint32_t>& places() const { return places_; }
  /// A problem's equations in isotropic coordinates.
  [[nodiscard]] const IsotropicSystem& isotropic_system() const { return isotropic_; }

 private:
  friend class RootBound;
  Supports(CountedSystem system, Coordinates coordinates)
      : system_(system), coordinates_(coordinates) {}
  bool take_reduced(const Problem& problem, Budget& budget);
  void drop_linear_equations(const std::vector<Polynomial>& reduced);

  CountedSystem system_;
  Coordinates coordinates_;
  std::vector<Polynomial> polynomials_, linear_;
  std::vector<std::uint32_t> places_;
  IsotropicSystem isotropic_;
};

/// The sum of the monomials in the first unknowns that p has for some values of the others.
[[nodiscard]] Polynomial monomials_in(const Polynomial& p, std::size_t unknowns);

}  // namespace isoroot

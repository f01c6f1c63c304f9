// The answer: proved boxes, a verdict on completeness, and what is left open.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace isoroot {

/// A closed interval with exact decimal ends, such as "1.25" or "-3.1e-17".
struct Side {
  std::string lower, upper;
  /// A double near the middle; infinite or zero where the side is beyond the range of double.
  [[nodiscard]] double value() const;
};

/// The quantities of the paper's Table 1 at one root. They explain; they prove nothing.
struct RootExplanation {
  std::string inverse_norm;        ///< B
  std::string lipschitz;           ///< K
  std::string newton_step;         ///< eta
  std::string h;                   ///< B K eta
  std::string kantorovich_radius;  ///< From Algorithm 1.
  std::string empirical_radius;    ///< From Algorithm 2.
};

/// Points in exact form: x_j = numerators[j](t) / denominator(t), for the roots t of `polynomial`.
/// Coefficients are integers, by rising power. With these, `isoroot verify` checks the boxes.
struct Representation {
  std::vector<std::string> polynomial, denominator;
  std::vector<std::vector<std::string>> numerators;
  int order = 0;                    ///< The degree of the expansion that isolates them; 0 if none.
  std::vector<std::int64_t> scale;  ///< For that expansion, each unknown's unit as a power of two.
};

/// Which point of which Representation a root is.
struct Certificate {
  std::size_t representation = 0;  ///< An index into Result::representations.
  std::string lower, upper;        ///< Fractions, with the root's t between them.
};

/// What one number with a tolerance does to a root. It explains; it proves nothing.
struct Influence {
  std::string name;
  std::vector<double> shares;  ///< For each unknown, its share of the width of that side.
};

/// A box, one side for each unknown, that holds exactly one real root.
struct RealRoot {
  std::vector<Side> box;
  int multiplicity = 1;    ///< Proved, for the equations as written; or 0 if not known.
  bool on_border = false;  ///< It could not be decided whether the root is in the region.
  std::optional<RootExplanation> explanation;  ///< With Options::explain.
  /// For a multiple root in several unknowns, and for a root of surplus equations.
  std::optional<Certificate> certificate = {};
  /// Where every unknown has a rate, and it is proved: all eigenvalues of the Jacobian have
  /// negative real parts, or one has a positive real part.
  std::optional<bool> stable = {};
  std::vector<Influence> influences = {};  ///< One for each tolerance.
};

/// Real and imaginary sides, one of each for each unknown, around a root that is not real.
struct NonrealRoot {
  std::vector<Side> real, imaginary;
};

/// A complex number as two decimal strings.
struct ComplexDecimal {
  std::string real, imaginary = "0";
};

/// Something that could not be settled. Nothing here is proved, except what `exact` and the two
/// flags say.
struct Unresolved {
  enum class Kind { singular, not_isolated, path_failure, stopped, not_searched };
  Kind kind = Kind::path_failure;
  std::vector<ComplexDecimal> near;  ///< One for each unknown; empty where no place is known.
  int multiplicity = 0;              ///< Of a singular root; otherwise 0.
  std::vector<std::string> exact;    ///< If not empty: fractions that satisfy the system exactly.
  std::vector<Side> box = {};        ///< If not empty: it holds all that is left of the region.
  bool is_real_root = false;         ///< `near` is a real root in the region, rounded.
  bool infinitely_many = false;      ///< And infinitely many real roots are close to it.
};

enum class Completeness {
  proved,      ///< A theorem excludes any other real root.
  numerical,   ///< The search did all that it wanted to, and nothing is in doubt.
  incomplete,  ///< Something is open. The boxes still hold.
};

/// The time of one rung of the precision ladder, or of one count.
struct StageTime {
  std::string stage;
  double seconds = 0;
};

/// How the run went. The times differ from run to run.
struct Statistics {
  std::string start_system;             ///< Its kind, such as "polyhedral", or empty.
  std::string instruction_set;          ///< Of the lanes.
  std::uint64_t paths = 0;              ///< Of the first start system.
  std::uint64_t paths_diverged = 0;     ///< Of those, the ones that did not end at a finite point.
  std::uint64_t paths_retracked = 0;    ///< Paths followed in later passes.
  std::uint64_t newton_steps = 0;       ///< Over all paths.
  std::uint64_t nonreal_empirical = 0;  ///< Non-real roots that the paper's Algorithm 2 detects.
  int precision = 53;                   ///< The most bits that a path needed.
  double preparing_seconds = 0, counting_seconds = 0, tracking_seconds = 0, proving_seconds = 0;
  std::vector<StageTime> stages;  ///< In the order in which they began.
};

/// A parameter's exact value, as a decimal or else as a fraction.
struct ParameterValue {
  std::string name, value;
};

/// Where an angle was sought that was not given both limits. The verdict is about that range alone.
struct Turn {
  std::string variable;
  std::string range;   ///< For people, such as "(-pi, pi]".
  std::string period;  ///< Of the equations in that unknown, such as "2*pi" or "360".
};

struct Result {
  std::vector<std::string> variables;
  Completeness completeness = Completeness::incomplete;
  std::string evidence;                    ///< The reason for the verdict, in words.
  std::vector<RealRoot> real_roots;        ///< Pairwise disjoint, and sorted.
  std::uint64_t outside_region = 0;        ///< Real roots proved to be outside the region.
  std::uint64_t nonreal_count = 0;         ///< Distinct roots proved to be non-real.
  std::vector<NonrealRoot> nonreal_roots;  ///< With Options::list_nonreal.
  std::vector<Unresolved> unresolved;
  std::uint64_t seed = 1;
  std::optional<Statistics> statistics;  ///< With Options::explain.
  /// The verdict covers only the real roots in the region. `nonreal_count` and `outside_region`
  /// then count what happened to be proved.
  bool real_only = false;
  std::vector<ParameterValue> parameters = {};       ///< Of an instance of a Family.
  std::vector<Representation> representations = {};  ///< For the certificates of the real roots.
  std::vector<Turn> turns = {};
};

}  // namespace isoroot

#include "solve/written/attempts.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "expr/enclosure.hpp"
#include "homotopy/search/verdict.hpp"
#include "poly/lifter.hpp"
#include "proof/count/bounds.hpp"
#include "solve/ranges.hpp"
#include "solve/written/rounded_roots.hpp"
#include "solve/written/stand_ins.hpp"
#include "solve/written/written_terms.hpp"

namespace isoroot::written {
namespace {

// Few enough to keep the coefficients short, and enough to tell most roots apart.
constexpr int first_rounded_bits = 64;
constexpr int most_rounded_bits = 1024;
// Whole and half degrees fit. The minimal polynomials of greater degrees are too ill-conditioned.
constexpr double most_exact_degree = 256;
// Beyond so many paths, exact constants cost too much if all that they can add is `proved`.
constexpr int most_paths_for_exact_constants = 500;
// Longer zeros are rounded: they only say where to try a proof.
constexpr std::int64_t most_lifted_bits = 1 << 14;

// Only ratios are taken of non-real numbers. A pole gives 0, at which no root will be found.
struct AtZero : expr::Arithmetic<Complex<Float>> {
  const std::vector<std::array<Rational, 2>>& zero;
  int precision;

  [[nodiscard]] Value constant(const expr::Fraction& q) const {
    return {Float::from(to_rational(q), precision), {}};
  }
  [[nodiscard]] Value variable(std::uint32_t k) const {
    return {Float::from(zero[k][0], precision), Float::from(zero[k][1], precision)};
  }
  [[nodiscard]] Value call(Function function, const expr::Fraction& exponent,
                           const Value& u) const {
    if (function == Function::reciprocal) return squared_modulus(u) > 0.0 ? reciprocal(u) : Value();
    const Float real = function == Function::power ? abs(u.re) : u.re;
    const auto values = expr::enclose(function, to_rational(exponent), real, precision).values;
    return {values ? middle_of(*values) : Float(), {}};
  }
};

// The values of the polynomial system's unknowns at approximate zeros of the written one.
Zeros lifted_zeros(const Recasting& r, const Zeros& zeros, const Stop& stop) {
  std::vector<Polynomial> unknowns;
  for (std::size_t j = 0; j < r.unknowns.size(); ++j)
    unknowns.push_back(Polynomial::variable(r.order[j]));
  const expr::Graph graph = expr::graph_of(r.system, unknowns);
  Zeros points;
  for (std::size_t k = 0; k < zeros.size() && !stop.requested(); ++k) {
    std::int64_t length = std::max(Float::least_precision, r.least_precision);
    for (const auto& parts : zeros[k]) length = std::max(length, bit_length(top(parts[0])));
    AtZero arithmetic{{}, zeros[k], static_cast<int>(std::min(length, most_lifted_bits)) + 16};
    auto& point = points.emplace_back();
    for (const Complex<Float>& z : evaluate(graph, arithmetic))
      point.push_back({z.re.to_rational(), z.im.to_rational()});
  }
  return points;
}

// The greater, the more an answer says.
auto merit(const Result& result) {
  return std::tuple(result.completeness != Completeness::incomplete,
                    -std::ranges::count_if(result.real_roots, &RealRoot::on_border),
                    result.completeness == Completeness::proved, result.real_roots.size());
}

bool has_doubt(const Result& result) {
  return result.completeness == Completeness::incomplete || has_border(result);
}

Recasting recast_for(const WrittenSystem& system, const Options& options,
                     const RecastChoices& choices) {
  Recasting recasting = recasting_for(system, options, choices).value();
  if (options.list_nonreal && !recasting.is_rational) {
    throw InputError(
        "non-real roots have no clear meaning with a root, an absolute value or an angle",
        "ask for the real roots alone, or write these parts as further unknowns and equations");
  }
  return recasting;
}

Question question_for(const Recasting& recasting, const PolynomialSystem& rounded,
                      const Options& options, const Stop& stop) {
  return {prepare(rounded, options.seed, stop), region_of(recasting),
          options_for(recasting, options)};
}

class Attempts {
 public:
  Attempts(const WrittenSystem& system, const Zeros* zeros, const Options& options,
           const Stop& stop, const Rival& rival)
      : system_(system), zeros_(zeros), options_(options), stop_(stop), rival_(rival) {}

  std::vector<Attempt> run(Remote* remote) {
    choices_ = first_choices(options_);
    // Given zeros have no conjugates for the algebraic constants, without which no bound is met.
    if (zeros_ != nullptr) choices_.most_degree = 1;
    recasting_ = recast_for(system_, options_, choices_);
    if (!recasting_.undefined.empty()) return {{recasting_, {without_roots(), {}}}};
    try {
      attempt(remote, options_.checkpoint);
    } catch (const TooManyPaths& refusal) {
      throw in_written_terms(refusal, recasting_);
    }
    try {
      if (has_doubt(best()) && recasting_.has_enclosed_constants()) try_angles_together();
      if (wants_exact_constants()) again();
      if (wants_conditions_imposed()) again();
      while (has_lost_roots_ && has_doubt(best()) && bits_ < most_rounded_bits &&
             !stop_.requested()) {
        bits_ *= 4;
        again();
      }
    } catch (const expr::PastLimit&) {
      // A larger form of the system was past a limit, and the answer in hand holds.
    }
    return std::move(made_);
  }

 private:
  [[nodiscard]] const Result& best() const { return made_[0].answer.result; }

  void attempt(Remote* remote, const std::string& checkpoint) {
    const Stop clock;
    const RoundedConstants rounded = with_rounded_constants(recasting_, bits_);
    const Origin origin{recasting_, {recasting_, {}}, rounded.is_faithful, options_.prove};
    Question question = question_for(recasting_, rounded.system, options_, stop_);
    question.options.checkpoint = checkpoint;
    question.origin = &origin;
    question.rival = rival_;
    question.preparing_seconds = clock.elapsed();
    const Zeros points = zeros_ == nullptr ? Zeros() : lifted_zeros(recasting_, *zeros_, stop_);
    Answer answer = zeros_ == nullptr
                        ? answer_to(question, stop_, remote)
                        : answer_from(Run(question, stop_).certify(points), question, stop_);
    has_lost_roots_ = answer.has_lost_roots;
    made_.push_back({recasting_, std::move(answer)});
    if (merit(made_.back().answer.result) > merit(best())) std::swap(made_[0], made_.back());
  }

  // Only the first attempt is shared out or saved.
  void again() { attempt(nullptr, ""); }

  // False if these choices give the same equations.
  bool choose(const RecastChoices& choices) {
    if (stop_.requested() || options_.list_nonreal) return false;
    Recasting other = recast_for(system_, options_, choices);
    if (!other.undefined.empty()) return false;
    const bool is_new = other.system.equations != recasting_.system.equations;
    choices_ = choices;
    recasting_ = std::move(other);
    return is_new;
  }

  // The constant of a condition such as t != 17 costs exact equations their multiple roots.
  void try_angles_together() {
    if (recasting_.angles.empty()) return;
    const std::tuple before{choices_, recasting_, has_lost_roots_};
    if (choose({.most_degree = choices_.most_degree, .keeps_angles_apart = false})) again();
    if (has_doubt(best())) std::tie(choices_, recasting_, has_lost_roots_) = before;
  }

  bool wants_exact_constants() {
    const double degree = recasting_.wanted_degree;
    if (degree <= static_cast<double>(choices_.most_degree) || degree > most_exact_degree)
      return false;
    if (zeros_ != nullptr ? !has_border(best())
                          : best().completeness == Completeness::proved && !has_doubt(best()))
      return false;
    const std::pair before{choices_, recasting_};
    if (!choose({static_cast<std::uint64_t>(degree), choices_.imposes_conditions})) return false;
    if (has_doubt(best()) || (!recasting_.has_enclosed_constants() &&
                              (options_.prove || bezout_number(recasting_.equations()) <=
                                                     most_paths_for_exact_constants)))
      return true;
    std::tie(choices_, recasting_) = before;
    return false;
  }

  bool wants_conditions_imposed() {
    return (zeros_ == nullptr ? has_doubt(best()) : has_border(best())) &&
           choose({choices_.most_degree, true});
  }

  [[nodiscard]] Result without_roots() const {
    Evidence evidence;
    evidence.proof = NowhereDefined::check(system_, wanted_by(system_, options_), choices_);
    Result result;
    conclude(verdict(evidence), system_.variables, options_, result);
    result.real_only = !options_.list_nonreal;
    return result;
  }

  const WrittenSystem& system_;
  const Zeros* zeros_;
  const Options& options_;
  Stop stop_;
  const Rival& rival_;
  RecastChoices choices_;
  Recasting recasting_;
  int bits_ = first_rounded_bits;
  bool has_lost_roots_ = false;
  std::vector<Attempt> made_;
};

}  // namespace

// The conjugates of an algebraic constant would bring non-real roots of their own.
RecastChoices first_choices(const Options& options) {
  return options.list_nonreal ? RecastChoices{.most_degree = 1} : RecastChoices();
}

std::vector<Attempt> attempts(const WrittenSystem& system, const Zeros* zeros,
                              const Options& options, const Stop& stop, Remote* remote,
                              const Rival& rival) {
  return Attempts(system, zeros, options, stop, rival).run(remote);
}

Question first_question(const WrittenSystem& system, const Options& options, const Stop& stop) {
  const Recasting recasting = recast_for(system, options, first_choices(options));
  if (!recasting.undefined.empty()) {
    const std::vector<Polynomial> never(system.variables.size(), Polynomial(Rational(1)));
    return {prepare({system.variables, never}, options.seed, stop), {}, options};
  }
  return question_for(recasting, with_rounded_constants(recasting, first_rounded_bits).system,
                      options, stop);
}

}  // namespace isoroot::written

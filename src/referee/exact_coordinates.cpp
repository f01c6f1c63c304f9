// A guess is proved by putting it into the equations. If the rest of the box holds a root of what
// remains, then the box holds a root with these coordinates, and that is its only one.
#include "referee/exact_coordinates.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "number/decimal.hpp"
#include "proof/reduce/reduce.hpp"
#include "referee/one_root.hpp"

namespace isoroot {
namespace referee {
namespace {

// A side of width w holds a fraction with denominator q by chance about once in 1 / (q^2 w).
constexpr double greatest_chance = 1e-6;
// To put a point into the equations costs less than the path that led to it.
constexpr Work work_for_points = 100'000'000;
// To prove the rest of a box again costs more, so that gets only what a run will not notice.
constexpr Work work_for_boxes = 3'000'000;
constexpr Work work_for_reduction = work_for_boxes / 8;

std::optional<double> double_of(const std::string& text) {
  double value = 0;
  const std::errc error = std::from_chars(text.data(), text.data() + text.size(), value).ec;
  return error == std::errc() ? std::optional(value) : std::nullopt;
}

// A fraction within the side that is too simple to be there by chance. Most sides have none, and
// the continued fraction in doubles shows that quickly.
std::optional<Rational> telling_fraction(const Side& side) {
  if (side.lower.starts_with('-') != side.upper.starts_with('-')) return Rational();
  const std::optional<double> lower = double_of(side.lower);
  const std::optional<double> upper = double_of(side.upper);
  if (!lower || !upper) return std::nullopt;
  const double x = *lower / 2 + *upper / 2;
  const double width = *upper - *lower + std::abs(x) * 0x1p-51;
  std::pair<double, double> older{1, 0};
  std::pair<double, double> newer{std::round(x), 1};
  for (double rest = x - newer.first; std::abs(newer.first / newer.second - x) > width;) {
    const double term = std::round(1 / rest);
    rest = 1 / rest - term;
    older = std::exchange(newer,
                          {term * newer.first + older.first, term * newer.second + older.second});
    if (!(newer.second * newer.second * width < greatest_chance)) return std::nullopt;
  }
  if (width > 0.25 || std::abs(newer.second) > 0x1p53) return std::nullopt;
  const Rational guess =
      ratio(static_cast<std::int64_t>(newer.first), static_cast<std::int64_t>(newer.second));
  const bool inside = Decimal::parse(side.lower).to_rational() <= guess &&
                      guess <= Decimal::parse(side.upper).to_rational();
  return inside ? std::optional(guess) : std::nullopt;
}

Numeral numeral_of(const std::string& text) {
  const Decimal value = Decimal::parse(text);
  if (value.digits.is_zero()) return {};
  const std::string digits = abs(value.digits).str();
  return {value.digits.sign(), digits.substr(0, digits.find_last_not_of('0') + 1),
          value.place + std::ssize(digits)};
}

// p at the guessed coordinates, with unknown j of the others as number `numbers[j]`.
std::optional<Polynomial> rest_of(const Polynomial& p, const ExactCoordinates& guess,
                                  const std::vector<std::uint32_t>& numbers, Budget& budget) {
  std::vector<Term> terms;
  for (const Term& term : p.terms()) {
    Integer above = top(term.coefficient);
    Integer below = bottom(term.coefficient);
    Monomial rest;
    for (const auto& [j, exponent] : term.monomial) {
      if (const std::optional<Rational>& value = guess[j]) {
        above *= pow(top(*value), exponent);
        below *= pow(bottom(*value), exponent);
      } else {
        rest.push_back({numbers[j], exponent});
      }
    }
    const Work words = (bit_length(above) + bit_length(below)) / 64 + 1;
    if (!budget.spend(1000 + 100 * words * (below == 1 ? 1 : words))) return std::nullopt;
    if (!above.is_zero()) {
      terms.push_back({std::move(rest), below == 1 ? Rational(above) : ratio(above, below)});
    }
  }
  return Polynomial(std::move(terms));
}

class ExactProver {
 public:
  ExactProver(const PolynomialSystem& system, const Stop& stop)
      : system_(system),
        stop_(stop),
        points_(work_for_points, stop),
        boxes_(work_for_boxes, stop) {}

  bool proves(const RealRoot& root, const ExactCoordinates& guess) {
    std::vector<std::uint32_t> numbers;
    std::uint32_t open = 0;
    for (const std::optional<Rational>& value : guess) numbers.push_back(value ? 0 : open++);
    Budget& budget = open == 0 ? points_ : boxes_;
    if (open == guess.size() || budget.exhausted() || (open > 0 && root.multiplicity > 1))
      return false;
    std::vector<Polynomial> rest;
    for (const Polynomial& p : system_.equations) {
      std::optional<Polynomial> q = rest_of(p, guess, numbers, budget);
      if (!q || (!q->is_zero() && q->degree() == 0)) return false;
      if (!q->is_zero()) rest.push_back(std::move(*q));
    }
    if (open == 0) return true;
    PrintedBox box;
    for (std::size_t j = 0; j < guess.size(); ++j) {
      if (!guess[j]) box.push_back({numeral_of(root.box[j].lower), numeral_of(root.box[j].upper)});
    }
    return has_root(std::move(rest), box);
  }

 private:
  bool has_root(std::vector<Polynomial> equations, const PrintedBox& box) {
    const Work n = box.size();
    if (equations.size() > n) {
      Budget budget(work_for_reduction, stop_);
      std::optional<std::vector<Polynomial>> reduced = reduce(std::move(equations), budget);
      if (!boxes_.spend(std::min(budget.spent(), work_for_reduction)) || !reduced) return false;
      equations = std::move(*reduced);
    }
    Work products = n * n * n;
    for (const Polynomial& p : equations) products += (n + p.degree()) * p.terms().size();
    const Work words = box[0].lower.digits.size() / 19 + 1;
    return equations.size() == n && boxes_.spend(products * (1000 + words * words)) &&
           examine(SquareSystem(equations), box, stop_) == Finding::one_root;
  }

  const PolynomialSystem& system_;
  const Stop& stop_;
  Budget points_, boxes_;
};

}  // namespace
}  // namespace referee

std::vector<ExactCoordinates> exact_coordinates(const WrittenSystem& system,
                                                const std::vector<RealRoot>& roots,
                                                const Stop& stop) {
  if (!system.is_expanded || !system.calls.empty()) return {};
  referee::ExactProver prover(system, stop);
  std::vector<ExactCoordinates> all;
  for (const RealRoot& root : roots) {
    ExactCoordinates& guess = all.emplace_back();
    for (const Side& side : root.box) guess.push_back(referee::telling_fraction(side));
    if (prover.proves(root, guess)) continue;
    // A coordinate that is only close to a fraction should not hide one that is 0.
    const ExactCoordinates first = guess;
    for (std::optional<Rational>& value : guess) {
      if (value && !value->is_zero()) value.reset();
    }
    if (guess == first || !prover.proves(root, guess)) guess.assign(guess.size(), std::nullopt);
  }
  return all;
}

}  // namespace isoroot

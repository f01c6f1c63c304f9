#include "planted/scan.hpp"

#include <algorithm>
#include <cmath>
#include <random>

namespace isoroot::oracle {
namespace {

constexpr int even_samples = 160;
constexpr int samples_at_breaks = 160;  // In all, to close in on poles and edges.
constexpr std::size_t most_boxes_checked = 8;
constexpr std::size_t most_boxes_scanned = 40;
constexpr int newton_starts = 10;
// A root is located to 2^-this, and must be far clearer of any pole or edge.
constexpr long located_bits = 200;
constexpr long least_clearance = -130;

struct Cell {
  Place lower, upper;
  int multiplicity = 1;

  [[nodiscard]] bool holds(const Place& x, const Big& slack = 0) const {
    for (std::size_t j = 0; j < lower.size(); ++j) {
      if (x[j] + slack < lower[j] || upper[j] < x[j] - slack) return false;
    }
    return true;
  }
};

std::string place_text(const Place& x) {
  std::string text;
  for (const Big& coordinate : x) text += ' ' + coordinate.text();
  return text;
}

Big two_to(long k) { return std::ldexp(1.0, static_cast<int>(k)); }

// The fraction with the least denominator from a to b, if that is short.
std::optional<Big> short_fraction(const Big& a, const Big& b, int terms = 60) {
  Big whole;
  mpfr_floor(whole.get(), b.get());
  if (a.sign() <= 0 && b.sign() >= 0) return Big();
  if (!(whole < a)) return whole;
  const std::optional<Big> rest =
      terms > 0 ? short_fraction(1 / (b - whole), 1 / (a - whole), terms - 1) : std::nullopt;
  return rest ? std::optional(whole + 1 / *rest) : std::nullopt;
}

class Scan {
 public:
  Scan(const Plot& plot, const Result& result)
      : plot_(plot), range_{plot.lower, plot.upper}, bits_(96 + 7 * plot.gap_digits) {
    for (const RealRoot& root : result.real_roots) {
      Cell& cell = cells_.emplace_back(Cell{{}, {}, root.multiplicity});
      for (const Side& side : root.box) {
        cell.lower.emplace_back(side.lower);
        cell.upper.emplace_back(side.upper);
      }
    }
  }

  [[nodiscard]] std::string false_box() const {
    const std::size_t step = 1 + cells_.size() / most_boxes_checked;
    for (std::size_t k = 0; k < cells_.size(); ++k) {
      const Cell& cell = cells_[k];
      const auto is_held = [&](const Place& x) { return cell.holds(x); };
      const auto planted = std::ranges::count_if(plot_.roots, is_held);
      if (planted > 1) return "two roots share the box at" + place_text(cell.lower);
      if (planted == 1 || k % step != 0) continue;
      const bool is_true = cell.lower.size() == 1 ? may_hold_root(cell) : may_attract(cell);
      if (!is_true) return "no root is in the box at" + place_text(cell.lower);
    }
    return "";
  }

  [[nodiscard]] std::string lost_root() {
    for (const Place& root : plot_.roots) {
      if (!is_boxed(root, 0)) return "the planted root is lost at" + place_text(root);
    }
    const std::optional<Place> other = plot_.equations.size() == 1 ? along_the_line() : by_newton();
    return other ? "a root is lost at" + place_text(*other) : "";
  }

 private:
  struct Sample {
    Big x;
    Reading f;
  };

  [[nodiscard]] bool is_boxed(const Place& x, const Big& slack) const {
    return std::ranges::any_of(cells_, [&](const Cell& cell) { return cell.holds(x, slack); });
  }
  [[nodiscard]] const Place& centre() const {
    return plot_.roots.empty() ? plot_.decoys[0] : plot_.roots[0];
  }
  static bool are_joined(const Reading& a, const Reading& b) {
    return a.is_defined() && b.is_defined() && a.sides == b.sides;
  }

  // The ends of a stopped run's wide box may not be joined, where those of a part of it are.
  [[nodiscard]] bool changes_sign_inside(Cell cell) const {
    constexpr int halvings = 32;
    const Shape& f = plot_.equations[0];
    for (int k = 0; k < halvings; ++k) {
      const Place middle{(cell.lower[0] + cell.upper[0]) * 0.5};
      const Reading a = read_surely(f, cell.lower), b = read_surely(f, cell.upper),
                    m = read_surely(f, middle);
      if (!a.is_defined() || !b.is_defined() || !m.is_defined() || a.value.sign() == b.value.sign())
        return false;
      if (are_joined(a, b)) return true;
      (m.value.sign() == a.value.sign() ? cell.lower : cell.upper) = middle;
    }
    return false;
  }

  // Without a change of sign, the root is multiple, or at a corner or an edge. It must then be at
  // an exact point, to have been proved.
  [[nodiscard]] bool may_hold_root(const Cell& cell) const {
    const Shape& f = plot_.equations[0];
    // With fewer bits, an end that is very near the edge of a domain may seem to be beyond it.
    const auto read_end = [&](const Place& x) {
      Reading reading = read_surely(f, x);
      if (reading.state == Reading::State::undefined) reading = read(f, x, full_bits);
      return reading;
    };
    const Reading a = read_end(cell.lower);
    const Reading b = read_end(cell.upper);
    if (a.state == Reading::State::beyond_reach || b.state == Reading::State::beyond_reach)
      return true;
    if (are_joined(a, b) && a.value.sign() != b.value.sign()) return cell.multiplicity % 2 == 1;
    if (changes_sign_inside(cell)) return cell.multiplicity % 2 == 1;
    if (!plot_.decoys.empty() && cell.holds(plot_.decoys[0])) return false;
    for (const Big& unit : {Big(1), big_pi()}) {
      const std::optional<Big> q = short_fraction(cell.lower[0] / unit, cell.upper[0] / unit);
      for (const double side : {0, -1, 1}) {
        const Reading at =
            read(f, {q.value_or(0) * unit + side * two_to(32 - full_bits)}, full_bits);
        const long around = std::max(a.is_defined() ? a.value.size() : least_clearance,
                                     b.is_defined() ? b.value.size() : least_clearance);
        if (q && at.is_defined() && at.value.size() < around - 16) return true;
      }
    }
    return false;
  }

  // Evenly spaced, or ever farther apart without a range; ever closer to the planted point; and at
  // the ends of the boxes.
  [[nodiscard]] std::vector<Big> sample_places() const {
    std::vector<Big> places;
    for (int k = 0; k <= even_samples; ++k) {
      const double share = static_cast<double>(k) / even_samples;
      const double t = 2 * share - 1.003;
      places.push_back(plot_.lower.empty()
                           ? Big(std::sinh(4 * t + 12 * std::pow(t, 9)))
                           : plot_.lower[0] + (plot_.upper[0] - plot_.lower[0]) * share);
    }
    for (long k = 4; k < 4 * plot_.gap_digits + 12; k += 5) {
      for (const double side : {-1, 1}) places.push_back(centre()[0] + side * two_to(-k));
    }
    for (std::size_t k = 0; k < std::min(cells_.size(), most_boxes_scanned); ++k)
      places.insert(places.end(), {cells_[k].lower[0], cells_[k].upper[0]});
    std::sort(places.begin(), places.end());
    return places;
  }

  // Only beside the planted point do the terms cancel by design.
  [[nodiscard]] Sample sample_at(const Big& x) const {
    const mpfr_prec_t bits = (x - centre()[0]).size() < -8 ? bits_ : 96;
    return {x, read(plot_.equations[0], {x}, bits)};
  }

  std::optional<Place> along_the_line() {
    std::optional<Sample> last;
    for (const Big& x : sample_places()) {
      if (!range_.holds({x})) continue;
      const Sample next = sample_at(x);
      if (const auto root = last ? between(*last, next, 0) : std::nullopt) return Place{*root};
      last = next;
    }
    return std::nullopt;
  }

  std::optional<Big> between(const Sample& a, const Sample& b, int depth) {
    constexpr int deepest = 24;
    if (are_joined(a.f, b.f)) {
      const auto meets = [&](const Cell& cell) {
        return cell.lower[0] < b.x && a.x < cell.upper[0];
      };
      if (a.f.value.sign() == b.f.value.sign() || std::ranges::any_of(cells_, meets))
        return std::nullopt;
      return bisected(a.x, b.x);
    }
    if ((!a.f.is_defined() && !b.f.is_defined()) || depth == deepest || --spare_samples_ < 0)
      return std::nullopt;
    const Sample middle = sample_at((a.x + b.x) * 0.5);
    const std::optional<Big> root = between(a, middle, depth + 1);
    return root ? root : between(middle, b, depth + 1);
  }

  // Empty unless the change of sign is sure, and is not at a pole, a jump or a gap.
  [[nodiscard]] std::optional<Big> bisected(Big a, Big b) const {
    const Shape& f = plot_.equations[0];
    const Reading left = read_surely(f, {a});
    const Reading right = read_surely(f, {b});
    if (!are_joined(left, right) || left.value.sign() == right.value.sign()) return std::nullopt;
    while ((b - a).size() > -located_bits) {
      const Big x = a + (b - a) * 0.4999;  // Off the middle, which may be the root.
      const Reading at = read_surely(f, {x});
      if (!are_joined(left, at) || at.clearance < least_clearance) return std::nullopt;
      (at.value.sign() == left.value.sign() ? a : b) = x;
    }
    return is_boxed({a}, two_to(-located_bits)) ? std::nullopt : std::optional(a);
  }

  // By differences, and Gauss-Jordan elimination. Shaking keeps noise from passing for a root.
  [[nodiscard]] std::optional<Place> newton_step(const Place& x, mpfr_prec_t bits) const {
    const std::size_t n = x.size();
    const Big h = two_to(-bits / 2);
    std::vector<Place> rows;
    for (const Shape& f : plot_.equations) {
      const Reading here = read(f, x, bits);
      if (!here.is_defined() || here.clearance < least_clearance) return std::nullopt;
      Place& row = rows.emplace_back();
      for (std::size_t j = 0; j < n; ++j) {
        Place moved = x;
        moved[j] = x[j] + h;
        const Reading there = read(f, moved, bits);
        if (!are_joined(here, there)) return std::nullopt;
        row.push_back((there.value - here.value) / h);
      }
      row.push_back(bits == full_bits ? read(f, x, bits, true).value : here.value);
    }
    for (std::size_t k = 0; k < n; ++k) {
      const auto size = [k](const Place& row) { return row[k].size(); };
      rows[k].swap(
          *std::ranges::max_element(rows.begin() + static_cast<long>(k), rows.end(), {}, size));
      if (rows[k][k].sign() == 0) return std::nullopt;
      for (std::size_t i = 0; i < n; ++i) {
        const Big factor = rows[i][k] / rows[k][k];
        for (std::size_t j = k; j <= n && i != k; ++j)
          rows[i][j] = rows[i][j] - factor * rows[k][j];
      }
    }
    Place step;
    for (std::size_t k = 0; k < n; ++k) step.push_back(rows[k][n] / rows[k][k]);
    return step;
  }

  // Where Newton's method comes to rest within 2^-goal.
  [[nodiscard]] std::optional<Place> newton(Place x, mpfr_prec_t bits, long goal) const {
    constexpr int most_steps = 10;
    constexpr long farthest = 6;
    for (int count = 0; count < most_steps; ++count) {
      const std::optional<Place> step = newton_step(x, bits);
      if (!step) break;
      long size = -goal;
      for (std::size_t j = 0; j < x.size(); ++j) {
        x[j] = x[j] - (*step)[j];
        size = std::max(size, (*step)[j].size());
      }
      if (size == -goal) return x;
      if (size > farthest) break;
    }
    return std::nullopt;
  }

  // Newton's method may fail at a corner or an edge, but it must not lead to a root elsewhere.
  [[nodiscard]] bool may_attract(const Cell& cell) const {
    Place middle;
    for (std::size_t j = 0; j < cell.lower.size(); ++j)
      middle.push_back((cell.lower[j] + cell.upper[j]) * 0.5);
    const std::optional<Place> root = newton(middle, full_bits, located_bits);
    if (root) return cell.holds(*root, two_to(-located_bits));
    if (!plot_.decoys.empty() && cell.holds(plot_.decoys[0])) return false;
    return std::ranges::none_of(plot_.equations, [&](const Shape& f) {
      const Reading at = read_surely(f, middle);
      return at.is_defined() && at.clearance > -8 && at.value.size() > at.greatest - 8;
    });
  }

  [[nodiscard]] std::optional<Place> by_newton() const {
    constexpr long rough_bits = 24;
    std::mt19937_64 random(plot_.text.size());
    for (int count = 0; count < newton_starts; ++count) {
      Place start;
      for (const Big& x : centre())
        start.push_back(x + (static_cast<double>(random() % 4001) / 1000 - 2));
      const std::optional<Place> rough = newton(start, 4 * rough_bits, rough_bits);
      if (!rough || is_boxed(*rough, two_to(-rough_bits))) continue;
      std::optional<Place> root = newton(*rough, full_bits, located_bits);
      const Big slack = two_to(-located_bits);
      if (root && range_.holds(*root, 0 - slack) && !is_boxed(*root, slack)) return root;
    }
    return std::nullopt;
  }

  const Plot& plot_;
  Cell range_;
  mpfr_prec_t bits_;
  std::vector<Cell> cells_;
  int spare_samples_ = samples_at_breaks;
};

}  // namespace

std::string fault_of(const Plot& plot, const Result& result) {
  Scan scan(plot, result);
  std::string fault = scan.false_box();
  // An angle without a range is sought over one turn alone.
  if (!fault.empty() || result.completeness != Completeness::proved || !result.turns.empty())
    return fault;
  return scan.lost_root();
}

}  // namespace isoroot::oracle

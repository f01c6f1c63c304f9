#include "boxes/fine_search.hpp"

#include <algorithm>
#include <bit>
#include <optional>
#include <utility>

#include "expr/enclosure.hpp"
#include "proof/box/inflation.hpp"

namespace isoroot {
namespace {

// Goes through the cells breadth first, so that all that are left are small when it gives up.
class FineSearch {
 public:
  FineSearch(const GraphSystem& f, const std::vector<Ends>& box, int digits, Budget& budget)
      : f_(f),
        cover_(f, box),
        whole_(cover_.cells()[0].box),
        wanted_bits_((digits + 2) * 10 / 3 + 1),
        budget_(budget) {}

  [[nodiscard]] FineOutcome outcome() && {
    try {
      run();
    } catch (const OutOfWork&) {  // The cover holds at each moment.
    }
    cover_.gather();
    std::vector<ClusterPoint> guesses;
    for (const Box<Float>& cluster : cover_.clusters()) {
      Budget none(0);
      guesses.push_back(locate_in_cluster(f_, cluster, wanted_bits_,
                                          guesses.size() < most_located ? budget_ : none));
    }
    return {std::move(cover_), std::move(guesses)};
  }

 private:
  static constexpr int first_precision = 128;
  // Enough to cancel a thousand digits. A root of a high multiplicity gets more.
  static constexpr int ample_precision = 4096;
  // Roots are told apart if they differ within this many bits beyond those that are wanted.
  static constexpr int parting_bits = 512;
  // The same by cuts alone, which gain only one bit each.
  static constexpr int cuts_for_each_side = 256;
  // Around 0 there are no relative bits. This is where exp underflows.
  static constexpr std::int64_t least_magnitude = -(1 << 20);
  // Each cut allows one more order of Taylor's form, as a higher one costs more.
  static constexpr std::size_t first_order = 3, last_order = 12;
  // Counted since the last root. From the first, each doubling brings a look at what is there.
  static constexpr unsigned first_look = 128, most_idle_cells = 4096;
  // Within so many bits of a singular point, cuts are not worth their while.
  static constexpr int singular_bits = 40;
  static constexpr std::size_t most_located = 16;

  void run() {
    unsigned idle = 0;
    while (!cover_.cells().empty() && ++idle < most_idle_cells) {
      if (idle >= first_look && std::has_single_bit(idle) && finds_a_curve()) return;
      const std::size_t roots = cover_.roots().size();
      work_on_first_cell();
      if (cover_.roots().size() > roots) idle = 0;
    }
  }

  // Until it is dropped, cut or left.
  void work_on_first_cell() {
    for (int precision = first_precision;;) {
      const FineCover::Cell before = cover_.cells()[0];
      for (const Interval<Float>& side : before.box) {
        precision = std::max(precision, side.lower().precision());
        if (!is_tiny(side) && known_bits(side) + first_precision / 2 > precision) precision *= 2;
      }
      Sighting seen;
      const std::size_t order = std::min(last_order, first_order + before.cuts / before.box.size());
      if (!cover_.contract(precision, order, seen, budget_)) return;
      const Box<Float>& x = cover_.cells()[0].box;
      const std::optional<std::size_t> j = side_to_cut(before, seen);
      if (j && ldexp(width_of(x[*j]), 1) < width_of(before.box[*j])) continue;
      // A tiny cell around a regular root waits only for the precision to prove it.
      const bool is_noisy = !j              ? seen.order == 1
                            : seen.is_noisy ? *seen.is_noisy
                                            : has_noisy_values(x, *j);
      const auto most =
          std::max<std::size_t>(ample_precision, seen.order * (wanted_bits_ + parting_bits));
      if (is_noisy && static_cast<std::size_t>(precision) < most) {
        precision *= 2;
      } else if (!j || is_noisy || is_beside_singular_point(x) ||
                 before.cuts > cuts_for_each_side * static_cast<int>(x.size())) {
        return cover_.leave();
      } else {
        return cover_.cut(*j, place_to_cut(x[*j], !seen.has_slopes || x.size() == 1));
      }
    }
  }

  [[nodiscard]] static std::int64_t known_bits(const Interval<Float>& side) {
    return magnitude_of(side).magnitude() - width_of(side).magnitude();
  }
  [[nodiscard]] bool is_tiny(const Interval<Float>& side) const {
    return width_of(side).magnitude() < least_magnitude ||
           known_bits(side) > wanted_bits_ + parting_bits;
  }

  // The widest against the whole box. At a pole or an edge, where widths say little, each in turn.
  [[nodiscard]] std::optional<std::size_t> side_to_cut(const FineCover::Cell& cell,
                                                       const Sighting& seen) const {
    std::optional<std::size_t> best;
    const auto share = [&](std::size_t j) { return width_of(cell.box[j]) / width_of(whole_[j]); };
    for (std::size_t k = 0; k < whole_.size(); ++k) {
      const std::size_t j = (k + cell.cuts) % whole_.size();
      if (is_tiny(cell.box[j]) || is_tiny(whole_[j])) continue;
      if (!best || (seen.has_slopes && share(j) > share(*best))) best = j;
    }
    return best;
  }

  // A side of many octaves is cut at its geometric mean. If `dives`, a small one is cut at 0, and
  // then at the square of its other end.
  [[nodiscard]] static Float place_to_cut(const Interval<Float>& side, bool dives) {
    constexpr int many_octaves = 8, small_bits = 64;
    if (side.upper().sign() <= 0) return -place_to_cut(-side, dives);
    const std::int64_t high = side.upper().magnitude(), low = side.lower().magnitude();
    if (side.lower().sign() > 0 && high - low > many_octaves) return power_of_two((high + low) / 2);
    if (side.lower().sign() > 0 || !dives || magnitude_of(side).magnitude() > -small_bits)
      return ordinary_member(side);
    return side.lower().sign() < 0 ? Float() : power_of_two(2 * high);
  }

  // Of an equation that depends on unknown j. Another may well be solved to the last bit.
  [[nodiscard]] bool has_noisy_values(const Box<Float>& x, std::size_t j) {
    const int precision = x[0].lower().precision();
    charge(budget_, 2 * f_.work_of_enclosure(precision));
    Box<Float> point;
    for (const Interval<Float>& side : x) point.emplace_back(ordinary_member(side, point.size()));
    expr::Enclosing enclosing(point, precision);
    const std::vector<expr::Enclosure> outputs = expr::evaluate(f_.model().graph, enclosing);
    const Box<Float> slopes = f_.enclose_slopes(x);
    for (std::size_t i = 0; i < f_.model().equations(); ++i) {
      const auto& [values, domain] = outputs[i];
      if (domain == expr::Domain::nowhere) return false;
      if (!slopes.empty() && magnitude_of(slopes[i * x.size() + j]).sign() == 0) continue;
      if (domain == expr::Domain::in_part || (values && is_mostly_noise(*values))) return true;
    }
    return false;
  }

  // It notes a singular point instead, if it finds that.
  [[nodiscard]] bool finds_a_curve() {
    const Box<Float>& x = cover_.cells()[0].box;
    ClusterPoint guess = locate_in_cluster(f_, x, cuts_for_each_side, budget_);
    if (guess.look == ClusterPoint::Look::neither) return false;
    if (f_.is_square() && prove_near(f_, guess.point, budget_.stop())) return false;
    if (guess.look == ClusterPoint::Look::curve) return true;
    singular_points_.push_back(std::move(guess.point));
    return false;
  }

  [[nodiscard]] bool is_beside_singular_point(const Box<Float>& x) const {
    return std::ranges::any_of(singular_points_, [&](const std::vector<Float>& point) {
      Float size = 1.0;
      for (const Float& c : point) size = std::max(size, abs(c));
      return std::ranges::equal(x, point, [&](const Interval<Float>& side, const Float& c) {
        return magnitude_of(side - c) <= ldexp(size, -singular_bits);
      });
    });
  }

  const GraphSystem& f_;
  FineCover cover_;
  Box<Float> whole_;
  int wanted_bits_;
  Budget& budget_;
  std::vector<std::vector<Float>> singular_points_;
};

}  // namespace

FineOutcome search_finely(const GraphSystem& f, const std::vector<Ends>& box, int digits,
                          Budget& budget) {
  return FineSearch(f, box, digits, budget).outcome();
}

}  // namespace isoroot

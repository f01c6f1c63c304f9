#include "planted/sowing.hpp"

#include <algorithm>
#include <optional>
#include <random>

namespace isoroot::oracle {
namespace {

constexpr int most_gap_digits = 30;
constexpr mpfr_prec_t sowing_bits = 64;

Shape operator+(const Shape& a, const Shape& b) { return oracle::apply("+", a, b); }
Shape operator-(const Shape& a, const Shape& b) { return oracle::apply("-", a, b); }
Shape operator*(const Shape& a, const Shape& b) { return oracle::apply("*", a, b); }
Shape operator/(const Shape& a, const Shape& b) { return oracle::apply("/", a, b); }
// For a number that has a short decimal.
Shape exact_literal(const Big& x) { return literal(x.text()); }

class Sower {
 public:
  explicit Sower(std::uint64_t seed) : random_(seed) {}

  // Empty if the draw is of no use, as where the second root is outside a domain.
  std::optional<Plot> draw() {
    plot_ = {};
    const int tenth = below(20);
    const std::size_t n = tenth == 0 ? 3 : tenth < 3 ? 2 : 1;
    root_.clear();
    for (std::size_t j = 0; j < n; ++j)
      root_.emplace_back(below(8) == 0 ? 0 : Big(decimal(-300, 300)));
    plot_.gap_digits = 1 + below(most_gap_digits);
    gap_ = Big("1e-" + std::to_string(plot_.gap_digits));
    plot_.equations = {first_equation(n == 1 ? 2 + below(2) : 2)};
    // A term of its own keeps the unknowns from standing in too few equations.
    for (std::size_t j = 1; j < n; ++j) plot_.equations.push_back(vanishing(tree(2) + line(j)));
    if (below(n == 1 ? 3 : 10) > 0) choose_range(n == 1 ? 8 : 2);
    for (const Shape& equation : plot_.equations) {
      const Reading reading = read(equation, root_, full_bits);
      if (plot_.decoys.empty() && !reading.is_defined()) return std::nullopt;
      plot_.text += text_of(equation) + " = 0\n";
    }
    if (plot_.decoys.empty()) plot_.roots.insert(plot_.roots.begin(), root_);
    return plot_;
  }

 private:
  int below(int count) { return static_cast<int>(random_() % count); }
  template <class T>
  T one_of(const std::vector<T>& items) {
    return items[random_() % items.size()];
  }
  // So many hundredths, and never a whole number.
  std::string decimal(int least, int greatest) {
    const int count = least + below(greatest - least + 1);
    return (Big(count % 100 == 0 ? count + 1 : count) / 100).text();
  }
  Shape factor() { return literal(below(2) == 0 ? decimal(20, 300) : decimal(-300, -20)); }

  Shape line(std::size_t j) {
    const Shape scaled = below(2) == 0 ? unknown(j) : factor() * unknown(j);
    return below(2) == 0 ? scaled : scaled + factor();
  }

  // It is of moderate size at the root, and well within its domain.
  Shape tree(int depth) {
    constexpr long least_clearance = -7;
    constexpr long most_size = 8;
    if (depth == 0) return line(random_() % root_.size());
    for (;;) {
      const Shape u = tree(below(3) == 0 ? below(depth) : depth - 1);
      Shape e;
      if (const int kind = below(10); kind < 5) {
        e = oracle::apply(one_of(function_heads()), u);
      } else if (kind == 5) {
        e = oracle::apply(
            "^", u, literal(below(2) == 0 ? decimal(-250, 350) : std::to_string(2 + below(3))));
      } else {
        const auto head =
            one_of<std::string>({"+", "+", "-", "*", "*", "/", "^", "min(", "max(", "atan2("});
        e = oracle::apply(head, u, tree(below(depth)));
      }
      const Reading reading = read(e, root_, sowing_bits);
      if (reading.is_defined() && reading.clearance > least_clearance &&
          reading.greatest < most_size)
        return e;
    }
  }

  static Shape at(const Shape& e, const Place& x) {
    std::vector<Shape> values;
    std::ranges::transform(x, std::back_inserter(values), exact_literal);
    return put(e, values);
  }
  [[nodiscard]] Shape vanishing(const Shape& e) const { return e - at(e, root_); }
  // The first unknown, less a point that is so far from the root.
  [[nodiscard]] Shape from(const Big& offset) const {
    return unknown(0) - exact_literal(root_[0] + offset);
  }
  Big either_way() { return below(2) == 0 ? gap_ : 0 - gap_; }

  Shape first_equation(int depth) {
    const int kind = below(12);
    // The pole of the tangent comes first, since it moves the root.
    if (kind == 0) root_[0] = Big((big_pi() * (below(4) - 1.5)).text(plot_.gap_digits + 1));
    const Shape g = below(2) == 0 ? tree(depth) + line(0) : tree(depth) + factor() * tree(1);
    switch (kind) {
      case 0:
        return vanishing(g + literal(gap_.text()) *
                                 oracle::apply(one_of<std::string>({"tan(", "sec("}), unknown(0)));
      case 1:
        return vanishing(g + (below(2) == 0 ? factor() : exact_literal(gap_)) / from(either_way()));
      case 2:
      case 3:
        return vanishing(g + factor() * beside_an_edge());
      case 4:
      case 5:
        return beside_a_corner(g);
      case 6:
      case 7:
        return root_.size() == 1 ? with_second_root(g) : vanishing(g);
      case 8:
        return below(2) == 0 ? from(0) * vanishing(g) : with_decoy(g);
      default:
        return vanishing(g);
    }
  }

  // The root is on the edge, if that belongs to the domain, one time in four.
  Shape beside_an_edge() {
    const int kind = below(7);
    const Big distance = kind < 4 && below(4) == 0 ? 0 : gap_;
    const Shape u = below(2) == 0 ? from(0 - distance) : literal("0") - from(distance);
    const Shape one = literal("1");
    if (kind == 0) return oracle::apply("^", u, literal(decimal(10, 250)));
    if (kind == 2) return oracle::apply("acosh(", one + u);
    if (kind == 3) return oracle::apply(one_of<std::string>({"asin(", "acos("}), one - u);
    if (kind == 4) return oracle::apply("atanh(", one - u);
    return oracle::apply(kind == 1 ? "sqrt(" : kind == 5 ? "log(" : "bessely(1, ", u);
  }

  Shape beside_a_corner(const Shape& g) {
    const Shape u = from(below(3) == 0 ? 0 : either_way());
    const auto head = one_of<std::string>({"abs(", "min(", "max("});
    const Shape corner =
        head == "abs(" ? oracle::apply(head, u) : oracle::apply(head, u, factor() * u);
    return vanishing(g + factor() * corner);
  }

  // The function less its secant, or a product with a factor for each root.
  Shape with_second_root(const Shape& g) {
    const Place second{Big((root_[0] + gap_).text())};
    const Shape h = below(2) == 0 ? g : tree(2);
    if (!read(g * h, second, full_bits).is_defined()) return vanishing(g);
    plot_.roots.push_back(second);
    if (h != g) return vanishing(g) * (h - at(h, second));
    return vanishing(g) - (at(g, second) - at(g, root_)) / exact_literal(gap_) * from(0);
  }

  Shape with_decoy(const Shape& g) {
    plot_.decoys = {root_};
    if (below(2) == 0) return vanishing(g) * from(0) / from(0);
    return vanishing(g) * (literal("2") + oracle::apply("sqrt(", from(gap_)));
  }

  void choose_range(int reach) {
    for (std::size_t j = 0; j < root_.size(); ++j) {
      const Big middle(root_[j].text(3));
      plot_.lower.emplace_back((middle - Big(decimal(20, 100 * reach))).text());
      plot_.upper.emplace_back((middle + Big(decimal(20, 100 * reach))).text());
      plot_.text += plot_.lower[j].text() + " <= " + text_of(unknown(j)) + " <= ";
      plot_.text += plot_.upper[j].text() + '\n';
    }
  }

  std::mt19937_64 random_;
  Plot plot_;
  Place root_;
  Big gap_;
};

}  // namespace

Plot sow(std::uint64_t seed) {
  Sower sower(seed);
  for (;;) {
    if (std::optional<Plot> plot = sower.draw()) return *plot;
  }
}

}  // namespace isoroot::oracle

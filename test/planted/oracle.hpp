// Expressions with their texts, and their values by MPFR. Nothing here comes from src/.
#pragma once

#include <mpfr.h>

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace isoroot::oracle {

/// Of every number that is not the value of a node.
inline constexpr mpfr_prec_t full_bits = 768;

class Big {
 public:
  Big(double x = 0, mpfr_prec_t bits = full_bits);  // NOLINT(google-explicit-constructor)
  explicit Big(const std::string& decimal);
  Big(const Big& x);
  Big& operator=(const Big& x);
  ~Big() { mpfr_clear(value_); }

  [[nodiscard]] mpfr_ptr get() { return value_; }
  [[nodiscard]] mpfr_srcptr get() const { return value_; }
  [[nodiscard]] int sign() const { return mpfr_sgn(value_); }
  /// About the binary logarithm of its size; hugely negative for 0.
  [[nodiscard]] long size() const;
  [[nodiscard]] std::string text(int digits = 60) const;

  friend Big operator+(const Big& a, const Big& b);
  friend Big operator-(const Big& a, const Big& b);
  friend Big operator*(const Big& a, const Big& b);
  friend Big operator/(const Big& a, const Big& b);
  friend bool operator<(const Big& a, const Big& b) { return mpfr_less_p(a.value_, b.value_) != 0; }

 private:
  mpfr_t value_;
};
using Place = std::vector<Big>;

[[nodiscard]] Big big_pi();

/// The names of the functions of one argument. Bessel's are like "besselj(2, ".
[[nodiscard]] std::vector<std::string> function_heads();

struct Tree;
using Shape = std::shared_ptr<const Tree>;

[[nodiscard]] Shape unknown(std::size_t k);
[[nodiscard]] Shape literal(const std::string& decimal);
/// `head` is one of `function_heads`.
[[nodiscard]] Shape apply(const std::string& head, const Shape& u);
/// `head` is one of + - * / ^ min( max( atan2(.
[[nodiscard]] Shape apply(const std::string& head, const Shape& a, const Shape& b);
/// With these in place of the unknowns.
[[nodiscard]] Shape put(const Shape& e, const std::vector<Shape>& values);
[[nodiscard]] const std::string& text_of(const Shape& e);

struct Reading {
  enum class State : std::uint8_t { defined, undefined, beyond_reach };
  State state = State::defined;
  Big value;
  /// Which side of each pole and jump the point is on.
  std::uint64_t sides = 0;
  /// The size of the least distance of an argument from a pole, a jump or the edge of its domain.
  long clearance = 0;
  long greatest = 0;  ///< The size of the largest value of a node.

  [[nodiscard]] bool is_defined() const { return state == State::defined; }
};

/// Each node is rounded to that many bits. With `shaken`, it is also given an error some thousand
/// times as large, so that a result which rests on cancellation changes.
[[nodiscard]] Reading read(const Shape& e, const Place& x, mpfr_prec_t bits, bool shaken = false);
/// At a precision at which shaking leaves the leading digits; `beyond_reach` if there is none.
[[nodiscard]] Reading read_surely(const Shape& e, const Place& x);

}  // namespace isoroot::oracle

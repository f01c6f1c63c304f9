// How much a text or an expression may ask for; docs/input.md lists these for users.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "base/budget.hpp"
#include "isoroot/system.hpp"

namespace isoroot::expr {

inline constexpr std::size_t max_file_bytes = std::size_t{16} << 20;
inline constexpr std::size_t max_system_bytes = std::size_t{4} << 20;  // Without trailing text.
inline constexpr std::size_t max_zeros_bytes = std::size_t{256} << 20;
inline constexpr std::size_t max_name_bytes = 200;
inline constexpr std::size_t max_equations = 50'000;
inline constexpr std::uint32_t max_unknowns = 10'000;
inline constexpr std::uint32_t max_calls = 2000;
inline constexpr int max_nesting = 200;
inline constexpr std::int64_t max_degree = 10'000;
inline constexpr std::int64_t max_exponent = 1'000'000;
inline constexpr std::int64_t max_bessel_order = 1000;
inline constexpr std::int64_t max_digits = 20'000;
inline constexpr std::int64_t max_bits = 66'439;  // Of 10^max_digits.
inline constexpr std::int64_t max_terms = 200'000;
inline constexpr std::int64_t max_held_bytes = std::int64_t{64} << 20;
inline constexpr std::int64_t max_work = 700'000'000;

/// Input that has a meaning, but is too large, or needs too many digits. Whoever tries a larger
/// form of a system than the user gave may catch this, and no other InputError.
struct PastLimit : InputError {
  using InputError::InputError;
};

/// Throws PastLimit without a place: "`what` exceeds the limit of `limit`".
[[noreturn]] void over_limit(const char* what, std::int64_t limit, const char* cure);

/// Throw the same unless one more fits beside the `count` that there are.
void check_room_for_unknown(std::size_t count, const std::string& name);
void check_room_for_equation(std::size_t count);

/// A Budget with limits on storage too, which throws PastLimit without a place once any is passed.
/// Work is estimated from the sizes of operands, so a text is accepted or refused alike on every
/// machine.
class Meter {
 public:
  explicit Meter(std::int64_t work = max_work) : budget_(work) {}
  /// For arithmetic whose caller has bounded its size. Degrees and numbers have no limit either.
  [[nodiscard]] static Meter unlimited() {
    Meter meter(unlimited_work);
    meter.is_limited_ = false;
    return meter;
  }
  [[nodiscard]] bool is_limited() const { return is_limited_; }

  void spend(std::int64_t work) {
    if (!budget_.spend(work)) refuse();
  }
  /// Grants `max_work` afresh.
  void renew() { budget_ = Budget(max_work); }
  /// Negative amounts give storage back.
  void hold(std::int64_t terms, std::int64_t bytes) {
    terms_ += terms;
    bytes_ += bytes;
    if ((terms_ > max_terms || bytes_ > max_held_bytes) && is_limited_) refuse();
  }

 private:
  [[noreturn]] void refuse() const;

  Budget budget_;
  std::int64_t terms_ = 0, bytes_ = 0;
  bool is_limited_ = true;
};

}  // namespace isoroot::expr

// The floating-point modes that the proofs assume.
#pragma once

#include <cfenv>

#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__ || defined(__ASSOCIATIVE_MATH__)
#error "isoroot's proofs need IEEE arithmetic: compile its sources without -ffast-math"
#endif
#if __FLT_EVAL_METHOD__ != 0 && __FLT_EVAL_METHOD__ != 16
#error "isoroot's proofs need doubles without excess precision: on x86, use -mfpmath=sse"
#endif

namespace isoroot {

/// For its lifetime, this thread rounds to nearest, keeps subnormals and traps nothing, whatever
/// the embedding program chose. The earlier modes and flags come back on every way out.
class FloatEnvironment {
 public:
  FloatEnvironment() {
    std::fegetenv(&saved_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~FloatEnvironment() { std::fesetenv(&saved_); }
  FloatEnvironment(const FloatEnvironment&) = delete;
  FloatEnvironment& operator=(const FloatEnvironment&) = delete;

 private:
  std::fenv_t saved_{};
};

}  // namespace isoroot

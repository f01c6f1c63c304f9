// The floating-point modes that the proofs assume.
#pragma once

#include <cfenv>

#ifdef __SSE__
#include <xmmintrin.h>
#endif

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

/// For its lifetime, this thread takes subnormals for zero where they would be slow. No proof may
/// run meanwhile.
class FlushToZero {
 public:
#ifdef __SSE__
  FlushToZero() { _mm_setcsr(saved_ | flush_results | flush_operands); }
  ~FlushToZero() { _mm_setcsr(saved_); }
  FlushToZero(const FlushToZero&) = delete;
  FlushToZero& operator=(const FlushToZero&) = delete;

 private:
  static constexpr unsigned flush_results = 0x8000, flush_operands = 0x40;
  unsigned saved_ = _mm_getcsr();
#endif
};

}  // namespace isoroot

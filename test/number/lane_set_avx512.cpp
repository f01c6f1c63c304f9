// The functions in lanes, compiled for AVX-512.
#ifdef __x86_64__
#define ISOROOT_ISA avx512
#include <immintrin.h>

#include "lane_set.hpp"
#include "lanes/prelude.hpp"

ISOROOT_BEGIN_TARGET("avx512f,avx512dq,avx2,fma")
#include "lanes/avx512_machine.hpp"
// The machine comes first.
#include "lane_set_of.hpp"
ISOROOT_END_TARGET

isoroot::lane_testing::LaneSet isoroot::lane_testing::avx512_set() {
  return lane_set_of<8>("avx512");
}
#endif

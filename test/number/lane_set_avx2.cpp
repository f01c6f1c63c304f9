// The functions in lanes, compiled for AVX2 with FMA.
#ifdef __x86_64__
#define ISOROOT_ISA avx2
#include <immintrin.h>

#include "lane_set.hpp"
#include "lanes/prelude.hpp"

ISOROOT_BEGIN_TARGET("avx2,fma")
#include "lanes/avx2_machine.hpp"
// The machine comes first.
#include "lane_set_of.hpp"
ISOROOT_END_TARGET

isoroot::lane_testing::LaneSet isoroot::lane_testing::avx2_set() { return lane_set_of<4>("avx2"); }
#endif

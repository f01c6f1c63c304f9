// The kernels for AVX2 with FMA: four lanes of doubles.
#ifdef __x86_64__
#define ISOROOT_ISA avx2
#include <immintrin.h>

#include "lanes/prelude.hpp"

ISOROOT_BEGIN_TARGET("avx2,fma")
#include "lanes/avx2_machine.hpp"
#include "lanes/instantiate.hpp"
ISOROOT_END_TARGET

isoroot::Kernels isoroot::avx2_kernels() { return kernels_in_lanes<4>("avx2"); }
#endif

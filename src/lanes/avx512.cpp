// The kernels for AVX-512: eight lanes of doubles.
#ifdef __x86_64__
#define ISOROOT_ISA avx512
#include <immintrin.h>

#include "lanes/prelude.hpp"

ISOROOT_BEGIN_TARGET("avx512f,avx512dq,avx2,fma")
#include "lanes/avx512_machine.hpp"
#include "lanes/instantiate.hpp"
ISOROOT_END_TARGET

isoroot::Kernels isoroot::avx512_kernels() { return kernels_in_lanes<8>("avx512"); }
#endif

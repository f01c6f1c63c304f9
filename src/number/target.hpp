// Code that is compiled once for each instruction set.
//
// Such code lives in the inline namespace ISOROOT_ISA, so the linker can never swap one set's copy
// of a function for another's. It is compiled under a target pragma, not a compiler flag, so the
// standard library's inline functions, which are included first, stay fit for any processor.
#pragma once

#ifndef ISOROOT_ISA
#define ISOROOT_ISA baseline
#endif

// With ASan's checks, kernels that are inlined take four times as long to compile, and run no
// faster.
#ifdef __SANITIZE_ADDRESS__
#define ISOROOT_INLINE inline
#else
#define ISOROOT_INLINE [[gnu::always_inline]] inline
#endif

// For a loop on integers, whose result is the same with any instruction set. The C library's loader
// picks the copy.
#if defined(__x86_64__) && defined(__gnu_linux__) && !defined(__clang__) && defined(__OPTIMIZE__)
#define ISOROOT_ALSO_FOR_AVX2 [[gnu::target_clones("avx2", "default")]]
#else
#define ISOROOT_ALSO_FOR_AVX2
#endif

#define ISOROOT_PRAGMA(text) _Pragma(#text)
#ifdef __clang__
#define ISOROOT_BEGIN_TARGET(features) \
  ISOROOT_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define ISOROOT_END_TARGET ISOROOT_PRAGMA(clang attribute pop)
#else
#define ISOROOT_BEGIN_TARGET(features) \
  ISOROOT_PRAGMA(GCC push_options) ISOROOT_PRAGMA(GCC target(features))
#define ISOROOT_END_TARGET ISOROOT_PRAGMA(GCC pop_options)
#endif

// Code that is compiled once for each instruction set.
//
// Such code lives in the inline namespace ISOROOT_ISA, so the linker can never swap one set's copy
// of a function for another's. It is compiled under a target pragma, not a compiler flag, so the
// standard library's inline functions, which are included first, stay fit for any processor.
#pragma once

#ifndef ISOROOT_ISA
#define ISOROOT_ISA baseline
#endif

#define ISOROOT_INLINE [[gnu::always_inline]] inline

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

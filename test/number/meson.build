test_sources += files(
  'float_modes_test.cpp',
  'long_integers_test.cpp',
  'number_test.cpp',
)
lane_sets_lib = []
if mpfr_dep.found()
  test_sources += files('elementary_test.cpp')
  test_sources += files('lane_elementary_test.cpp', 'lane_inverse_test.cpp')
  # These must be compiled one by one: each is for one instruction set.
  lane_sets_lib = static_library(
    'lane_sets', 'lane_set.cpp', 'lane_set_avx2.cpp', 'lane_set_avx512.cpp',
    cpp_args: kernel_args,
    dependencies: internal_dep,
    override_options: ['cpp_std=c++20', 'unity=off'],
  )
else
  # Meson reports this exit status as a skip.
  test('elementary functions, for want of MPFR', python, args: ['-c', 'raise SystemExit(77)'])
endif
if gmp_dep.found()
  test_sources += files('gmp_memory_test.cpp')
endif

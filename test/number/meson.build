test_sources += files(
  'long_integers_test.cpp',
  'number_test.cpp',
)
if mpfr_dep.found()
  test_sources += files('elementary_test.cpp')
endif

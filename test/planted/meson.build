if mpfr_dep.found()
  test_sources += files(
    'oracle.cpp',
    'scan.cpp',
    'sowing.cpp',
    'transcendental_test.cpp',
  )
endif

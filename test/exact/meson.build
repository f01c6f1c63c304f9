test_sources += files(
  'real_roots_test.cpp',
)

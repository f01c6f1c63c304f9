test_sources += files(
  'poly_test.cpp',
)

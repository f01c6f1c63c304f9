test_sources += files(
  'bounds_test.cpp',
  'ends_test.cpp',
  'wells_test.cpp',
)

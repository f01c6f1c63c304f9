test_sources += files(
  'number_test.cpp',
)

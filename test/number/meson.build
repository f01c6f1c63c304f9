test_sources += files(
  'long_integers_test.cpp',
  'number_test.cpp',
)

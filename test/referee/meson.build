test_sources += files(
  'enclosure_test.cpp',
  'referee_test.cpp',
)

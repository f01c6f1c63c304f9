test_sources += files(
  'expansion_test.cpp',
  'track_test.cpp',
)

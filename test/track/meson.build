test_sources += files(
  'track_test.cpp',
)

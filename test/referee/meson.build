test_sources += files(
  'enclosure_test.cpp',
  'exact_coordinates_test.cpp',
  'model_test.cpp',
  'referee_test.cpp',
)

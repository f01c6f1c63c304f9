test_sources += files(
  'eigenvalue_test.cpp',
  'expansion_test.cpp',
  'structure_test.cpp',
  'track_test.cpp',
)

test_sources += files(
  'answers_test.cpp',
  'planted_test.cpp',
)

test_sources += files(
  'formulation_test.cpp',
)

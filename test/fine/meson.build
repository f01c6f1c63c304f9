test_sources += files(
  'fine_search_test.cpp',
  'jets_test.cpp',
)

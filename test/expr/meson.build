test_sources += files(
  'graph_test.cpp',
)

test_sources += files(
  'formats_test.cpp',
  'many_unknowns_test.cpp',
  'plot_test.cpp',
)

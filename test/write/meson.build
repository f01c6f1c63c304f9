test_sources += files(
  'formats_test.cpp',
  'plot_test.cpp',
)

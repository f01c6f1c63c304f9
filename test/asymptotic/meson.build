test_sources += files(
  'border_test.cpp',
  'expansion_test.cpp',
  'point_test.cpp',
  'tail_test.cpp',
  'whole_line_test.cpp',
)

test_sources += files(
  'groebner.cpp',
  'mixed_cells.cpp',
  'root_count.cpp',
)

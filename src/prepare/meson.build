library_sources += files(
  'problem.cpp',
  'reduce.cpp',
  'scaling.cpp',
  'square_free.cpp',
)

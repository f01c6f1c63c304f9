library_sources += files(
  'algebra.cpp',
  'angles.cpp',
  'dyadic.cpp',
  'newton.cpp',
  'polynomial.cpp',
  'written_system.cpp',
)

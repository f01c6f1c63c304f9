library_sources += files(
  'angles.cpp',
  'dyadic.cpp',
  'newton.cpp',
  'polynomial.cpp',
  'written_system.cpp',
)

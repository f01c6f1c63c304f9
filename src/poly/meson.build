library_sources += files(
  'algebra.cpp',
  'angles.cpp',
  'call_cures.cpp',
  'dyadic.cpp',
  'newton.cpp',
  'polynomial.cpp',
  'scaling.cpp',
  'written_system.cpp',
)

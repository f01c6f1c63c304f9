library_sources += files(
  'dyadic.cpp',
  'newton.cpp',
  'polynomial.cpp',
)

library_sources += files(
  'coefficients.cpp',
  'local_ring.cpp',
  'number_ring.cpp',
  'octaves.cpp',
  'real_point.cpp',
  'real_roots.cpp',
  'substitution.cpp',
  'taylor_model.cpp',
)

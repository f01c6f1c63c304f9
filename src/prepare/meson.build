library_sources += files(
  'formulation.cpp',
  'isotropic.cpp',
  'problem.cpp',
  'reduce.cpp',
  'scaling.cpp',
  'square_free.cpp',
  'square_up.cpp',
)

library_sources += files(
  'deflation.cpp',
  'eigenvalue_method.cpp',
  'endgame.cpp',
  'homotopy.cpp',
  'laguerre.cpp',
  'local_dimension.cpp',
  'polyhedral.cpp',
  'siblings.cpp',
  'total_degree.cpp',
)

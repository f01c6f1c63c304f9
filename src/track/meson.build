library_sources += files(
  'deflation.cpp',
  'endgame.cpp',
  'homotopy.cpp',
  'local_dimension.cpp',
  'polyhedral.cpp',
  'siblings.cpp',
  'total_degree.cpp',
)

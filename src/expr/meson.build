library_sources += files(
  'dependence.cpp',
  'enclosure.cpp',
  'fraction.cpp',
  'function.cpp',
  'graph.cpp',
  'limits.cpp',
)
seldom_hot_sources += files(
  'calculus.cpp',
  'objective.cpp',
  'place.cpp',
  'row_pattern.cpp',
  'structure.cpp',
)

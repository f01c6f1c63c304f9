library_sources += files(
  'calculus.cpp',
  'dependence.cpp',
  'enclosure.cpp',
  'fraction.cpp',
  'function.cpp',
  'graph.cpp',
  'limits.cpp',
  'objective.cpp',
  'place.cpp',
  'structure.cpp',
)

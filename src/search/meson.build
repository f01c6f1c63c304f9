library_sources += files(
  'assess.cpp',
  'assess_paths.cpp',
  'counter.cpp',
  'path_set.cpp',
  'root_set.cpp',
  'search.cpp',
  'singular.cpp',
)

library_sources += files(
  'close_roots.cpp',
  'counter.cpp',
  'first_start.cpp',
  'next_move.cpp',
  'open_ends.cpp',
  'path_set.cpp',
  'real_search.cpp',
  'region.cpp',
  'root_set.cpp',
  'search.cpp',
  'singular.cpp',
  'verdict.cpp',
)

library_sources += files(
  'explain.cpp',
  'nonreal_points.cpp',
  'one_unknown.cpp',
  'report.cpp',
  'run.cpp',
)

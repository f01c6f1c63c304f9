library_sources += files(
  'explain.cpp',
  'nonreal_points.cpp',
  'report.cpp',
  'run.cpp',
)

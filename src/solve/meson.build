library_sources += files(
  'explain.cpp',
  'region.cpp',
  'report.cpp',
  'run.cpp',
)

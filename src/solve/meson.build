library_sources += files(
  'explain.cpp',
  'report.cpp',
  'run.cpp',
)

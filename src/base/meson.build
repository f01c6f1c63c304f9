library_sources += files(
  'parallel.cpp',
)

library_sources += files(
  'fraction.cpp',
  'limits.cpp',
)

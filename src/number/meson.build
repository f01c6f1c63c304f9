library_sources += files(
  'decimal.cpp',
  'float.cpp',
  'long_integers.cpp',
)

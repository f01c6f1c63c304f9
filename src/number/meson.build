library_sources += files(
  'decimal.cpp',
  'elementary.cpp',
  'float.cpp',
  'long_integers.cpp',
)

library_sources += files(
  'bessel.cpp',
  'circular.cpp',
  'decimal.cpp',
  'elementary.cpp',
  'series.cpp',
  'special.cpp',
)

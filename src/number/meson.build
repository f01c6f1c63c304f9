library_sources += files(
  'bessel.cpp',
  'circular.cpp',
  'decimal.cpp',
  'elementary.cpp',
  'lane_bessel.cpp',
  'series.cpp',
  'special.cpp',
)

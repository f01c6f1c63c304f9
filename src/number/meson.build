library_sources += files(
  'bessel.cpp',
  'circular.cpp',
  'decimal.cpp',
  'dense_matrix.cpp',
  'elementary.cpp',
  'lane_bessel.cpp',
  'pivot_order.cpp',
  'series.cpp',
  'special.cpp',
)

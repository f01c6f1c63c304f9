library_sources += files(
  'decimal.cpp',
  'dense_matrix.cpp',
  'lane_bessel.cpp',
  'pivot_order.cpp',
)
seldom_hot_sources += files(
  'bessel.cpp',
  'circular.cpp',
  'elementary.cpp',
  'series.cpp',
  'special.cpp',
)

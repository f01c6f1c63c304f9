test_sources += files(
  'chebyshev_test.cpp',
  'enclosure_test.cpp',
  'krawczyk_test.cpp',
  'region_test.cpp',
  'sparse_test.cpp',
)

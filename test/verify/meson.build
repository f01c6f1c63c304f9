test_sources += files(
  'enclosure_test.cpp',
  'krawczyk_test.cpp',
)

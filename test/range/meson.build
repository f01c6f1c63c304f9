test_sources += files(
  'account_test.cpp',
  'pieces_test.cpp',
  'random_families_test.cpp',
)

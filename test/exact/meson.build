test_sources += files(
  'exact_answers_test.cpp',
  'local_ring_test.cpp',
  'real_roots_test.cpp',
)

test_sources += files(
  'box_job_test.cpp',
  'exclusion_test.cpp',
  'far_region_test.cpp',
  'hidden_roots_test.cpp',
  'paving_test.cpp',
)

test_sources += files(
  'answer_test.cpp',
  'arm_test.cpp',
  'contractor_test.cpp',
  'paving_test.cpp',
  'system_test.cpp',
)

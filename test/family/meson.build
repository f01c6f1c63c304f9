test_sources += files(
  'family_test.cpp',
  'parameters_test.cpp',
  'residual_test.cpp',
  'value_table_test.cpp',
)

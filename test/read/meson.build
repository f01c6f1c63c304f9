test_sources += files(
  'calls_test.cpp',
  'conditions_test.cpp',
  'dialects_test.cpp',
  'doubts_test.cpp',
  'encodings_test.cpp',
  'errors_test.cpp',
  'expression_test.cpp',
  'functions_test.cpp',
  'programs_test.cpp',
  'solver_calls_test.cpp',
  'syntaxes_test.cpp',
  'values_test.cpp',
)

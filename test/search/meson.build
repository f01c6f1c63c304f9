test_sources += files(
  'decision_test.cpp',
  'monodromy_test.cpp',
  'real_only_test.cpp',
  'symmetry_test.cpp',
  'theorems_test.cpp',
  'without_basis_test.cpp',
)

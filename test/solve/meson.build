test_sources += files(
  'blocks_test.cpp',
  'checkpoint_test.cpp',
  'completeness_test.cpp',
  'cures_test.cpp',
  'fit_test.cpp',
  'hard_test.cpp',
  'one_unknown_test.cpp',
  'planted_test.cpp',
  'solve_test.cpp',
  'stability_test.cpp',
  'tolerance_test.cpp',
  'unwritten_turns_test.cpp',
)

seldom_hot_cli_sources += files(
  'answer.cpp',
  'certificate.cpp',
  'exact_coordinates.cpp',
  'model_map.cpp',
  'one_root.cpp',
  'one_unknown.cpp',
  'optimum.cpp',
  'referee.cpp',
  'stated_stability.cpp',
  'witness.cpp',
  'witness_guess.cpp',
  'written_roots.cpp',
)

seldom_hot_sources += files(
  'branches.cpp',
  'clearing.cpp',
  'continuation.cpp',
  'events.cpp',
  'family_model.cpp',
  'grid.cpp',
  'solve_range.cpp',
  'solvers.cpp',
  'whole_exponents.cpp',
)

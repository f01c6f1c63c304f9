library_sources += files(
  'algebra.cpp',
  'angles.cpp',
  'call_table.cpp',
  'constant_calls.cpp',
  'dyadic.cpp',
  'expand.cpp',
  'from_model.cpp',
  'lifter.cpp',
  'newton.cpp',
  'periods.cpp',
  'polynomial.cpp',
  'scaling.cpp',
  'sum.cpp',
  'translation.cpp',
  'written_system.cpp',
)
seldom_hot_sources += files(
  'tolerances.cpp',
)

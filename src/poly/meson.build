library_sources += files(
  'algebra.cpp',
  'dyadic.cpp',
  'expand.cpp',
  'from_model.cpp',
  'newton.cpp',
  'polynomial.cpp',
  'scaling.cpp',
  'sum.cpp',
  'translation.cpp',
  'written_system.cpp',
)
seldom_hot_sources += files(
  'angles.cpp',
  'call_table.cpp',
  'constant_calls.cpp',
  'lifter.cpp',
  'periods.cpp',
  'tolerances.cpp',
)

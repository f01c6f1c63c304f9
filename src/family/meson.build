library_sources += files(
  'parameter_homotopy.cpp',
  'prepared_family.cpp',
  'values.cpp',
)
seldom_hot_sources += files(
  'family.cpp',
  'inputs.cpp',
)

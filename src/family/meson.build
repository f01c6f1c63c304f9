library_sources += files(
  'family.cpp',
  'family_bound.cpp',
  'parameter_homotopy.cpp',
  'prepared_family.cpp',
  'values.cpp',
)

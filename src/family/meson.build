library_sources += files(
  'family.cpp',
  'parameter_homotopy.cpp',
  'prepared_family.cpp',
  'values.cpp',
)

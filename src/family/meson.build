library_sources += files(
  'family.cpp',
  'inputs.cpp',
  'parameter_homotopy.cpp',
  'prepared_family.cpp',
  'values.cpp',
)

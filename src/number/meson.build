library_sources += files(
  'decimal.cpp',
  'elementary.cpp',
)

library_sources += files(
  'octaves.cpp',
  'real_roots.cpp',
  'taylor_model.cpp',
)

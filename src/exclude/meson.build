library_sources += files(
  'bounds.cpp',
  'box_job.cpp',
  'box_wire.cpp',
  'cover.cpp',
  'exclusion.cpp',
  'tree_sample.cpp',
  'uniqueness.cpp',
)

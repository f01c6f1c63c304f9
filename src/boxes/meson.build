library_sources += files(
  'box_job.cpp',
  'box_wire.cpp',
  'exclusion.cpp',
  'tree_sample.cpp',
)

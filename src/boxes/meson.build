library_sources += files(
  'box_job.cpp',
  'exclusion.cpp',
  'tree_sample.cpp',
  'uniqueness.cpp',
)

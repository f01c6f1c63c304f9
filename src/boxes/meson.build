library_sources += files(
  'box_job.cpp',
  'exclusion.cpp',
  'frame_choice.cpp',
  'tree_sample.cpp',
  'uniqueness.cpp',
)

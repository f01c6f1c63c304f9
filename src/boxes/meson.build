library_sources += files(
  'box_job.cpp',
  'cut_point.cpp',
  'exclusion.cpp',
  'frame_choice.cpp',
  'graph_search.cpp',
  'tree_sample.cpp',
  'uniqueness.cpp',
)

library_sources += files(
  'box_job.cpp',
  'cluster_point.cpp',
  'cut_point.cpp',
  'exclusion.cpp',
  'fine_search.cpp',
  'frame_choice.cpp',
  'graph_search.cpp',
  'graph_search_settling.cpp',
  'graph_search_state.cpp',
  'simplex.cpp',
  'tree_sample.cpp',
  'uniqueness.cpp',
)

library_sources += files(
  'box_job.cpp',
  'cut_point.cpp',
  'exclusion.cpp',
  'graph_search.cpp',
  'simplex.cpp',
  'tree_sample.cpp',
  'uniqueness.cpp',
)
seldom_hot_sources += files(
  'cluster_point.cpp',
  'exclusion_state.cpp',
  'fine_search.cpp',
  'frame_choice.cpp',
  'graph_search_settling.cpp',
  'graph_search_state.cpp',
)

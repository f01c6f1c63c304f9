library_sources += files(
  'answer.cpp',
  'engine_choice.cpp',
  'explain.cpp',
  'listing.cpp',
  'nonreal_roots.cpp',
  'ranges.cpp',
  'run.cpp',
  'solve.cpp',
)
seldom_hot_sources += files(
  'graph/graph_answer.cpp',
  'graph/graph_certify.cpp',
  'graph/graph_checkpoint.cpp',
  'graph/graph_listing.cpp',
  'graph/searched_model.cpp',
  'graph/unwritten_turns.cpp',
  'graph/window.cpp',
  'written/attempts.cpp',
  'written/identities.cpp',
  'written/rounded_roots.cpp',
  'written/rounding.cpp',
  'written/written_terms.cpp',
)

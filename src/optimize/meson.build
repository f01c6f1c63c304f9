library_sources += files(
  'bounder.cpp',
  'branching.cpp',
  'fit/form_guide.cpp',
  'fit/least_squares.cpp',
  'local_search.cpp',
  'quadratic_program.cpp',
)
seldom_hot_sources += files(
  'fit/fit_search.cpp',
  'fit/local_fit.cpp',
  'descent_guess.cpp',
  'doors.cpp',
  'find_optimum.cpp',
  'off_seams.cpp',
  'point_guesses.cpp',
  'report.cpp',
  'scout.cpp',
  'search.cpp',
  'search_checkpoint.cpp',
)

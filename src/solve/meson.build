library_sources += files(
  'answer.cpp',
  'explain.cpp',
  'listing.cpp',
  'nonreal_roots.cpp',
  'ranges.cpp',
  'run.cpp',
  'solve.cpp',
  'written/attempts.cpp',
  'written/identities.cpp',
  'written/rounded_roots.cpp',
  'written/rounding.cpp',
  'written/written_terms.cpp',
)

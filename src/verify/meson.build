library_sources += files(
  'chebyshev_builder.cpp',
  'disjoint.cpp',
  'enclosed_system.cpp',
  'kantorovich.cpp',
  'krawczyk.cpp',
  'narrowing.cpp',
  'proof_system.cpp',
  'prove_point.cpp',
  'proved_pair.cpp',
)

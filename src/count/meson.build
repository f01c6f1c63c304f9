library_sources += files(
  'bounds.cpp',
  'groebner/basis.cpp',
  'groebner/integer_rows.cpp',
  'groebner/minimal_polynomial.cpp',
  'groebner/modular_basis.cpp',
  'groebner/modular_rows.cpp',
  'groebner/monomials.cpp',
  'groebner/pairs.cpp',
  'groebner/root_count.cpp',
  'mixed/cells.cpp',
  'mixed/points.cpp',
  'mixed/search.cpp',
)

threads_dep = dependency('threads')
boost_dep = dependency('boost', version: '>=1.74', include_type: 'system')
eigen_dep = dependency('eigen3', version: ['>=3.4', '<4'], include_type: 'system')
internal_dep = declare_dependency(
  include_directories: ['.', '../include'],
  compile_args: ieee_args + quiet_args,
  dependencies: [boost_dep, threads_dep],
)

# These must be compiled one by one: each is for one instruction set, or has a private Eigen.
separate_lib = static_library(
  'isoroot_separate',
  'lanes/avx2.cpp', 'lanes/avx512.cpp', 'lanes/kernels.cpp', 'number/dense.cpp',
  dependencies: [internal_dep, eigen_dep],
  override_options: optimised + ['cpp_std=c++20', 'unity=off'],
)

library_sources = files(
  'base/parallel.cpp',
  'number/decimal.cpp', 'number/float.cpp', 'number/long_integers.cpp',
  'poly/dyadic.cpp', 'poly/newton.cpp', 'poly/polynomial.cpp', 'poly/reduce.cpp',
  'poly/scaling.cpp', 'poly/square_free.cpp',
  'read/characters.cpp', 'read/complaints.cpp', 'read/declarations.cpp', 'read/expression.cpp',
  'read/fraction.cpp', 'read/grammar.cpp', 'read/grammar_doubts.cpp', 'read/lexer.cpp',
  'read/lexer_gaps.cpp', 'read/limits.cpp', 'read/names.cpp', 'read/parse.cpp',
  'read/source.cpp', 'read/statements.cpp', 'read/sum.cpp', 'read/syntax.cpp',
  'read/system.cpp', 'read/text.cpp', 'read/zeros.cpp',
  'count/basis.cpp', 'count/bounds.cpp', 'count/integer_rows.cpp',
  'count/minimal_polynomial.cpp', 'count/mixed_cells.cpp', 'count/mixed_points.cpp',
  'count/mixed_search.cpp', 'count/modular_basis.cpp', 'count/modular_rows.cpp',
  'count/monomials.cpp', 'count/pairs.cpp', 'count/root_count.cpp',
  'track/deflation.cpp', 'track/endgame.cpp', 'track/homotopy.cpp', 'track/local_dimension.cpp',
  'track/polyhedral.cpp', 'track/siblings.cpp', 'track/total_degree.cpp',
  'verify/disjoint.cpp', 'verify/kantorovich.cpp', 'verify/krawczyk.cpp',
  'verify/narrowing.cpp', 'verify/proof_system.cpp', 'verify/prove_point.cpp',
  'verify/proved_pair.cpp',
  'solve/assess.cpp', 'solve/assess_paths.cpp', 'solve/attempt.cpp', 'solve/checkpoint.cpp',
  'solve/counter.cpp', 'solve/crew.cpp', 'solve/explain.cpp', 'solve/job_queue.cpp',
  'solve/problem.cpp', 'solve/prover.cpp', 'solve/region.cpp', 'solve/report.cpp',
  'solve/root_set.cpp', 'solve/run.cpp', 'solve/search.cpp', 'solve/singular.cpp',
  'solve/starts.cpp', 'solve/wire.cpp', 'solve/worker.cpp',
)
isoroot_lib = static_library(
  'isoroot', library_sources,
  dependencies: internal_dep,
  link_whole: separate_lib,
  override_options: optimised + batched,
  install: not meson.is_subproject(),
)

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

library_sources = []
foreach folder : [
  'base', 'number', 'poly', 'read', 'count', 'track', 'verify', 'exclude',
  'prepare', 'schedule', 'search', 'solve',
]
  subdir(folder)
endforeach
isoroot_lib = static_library(
  'isoroot', library_sources,
  dependencies: internal_dep,
  link_whole: separate_lib,
  override_options: optimised + batched,
  install: not meson.is_subproject(),
)

threads_dep = dependency('threads')
boost_dep = dependency('boost', version: '>=1.74', include_type: 'system')
if get_option('python')
  subdir('apps/python/gmp')
else
  # As -lgmp, which is the archive in a static program and the shared library in any other.
  gmp_dep = cpp.find_library('gmp', has_headers: 'gmp.h', required: get_option('gmp'))
endif
eigen_dep = dependency('eigen3', version: ['>=3.4', '<4'], include_type: 'system')
internal_dep = declare_dependency(
  include_directories: ['.', '../include'],
  compile_args: ieee_args + gcc_args,
  dependencies: [boost_dep, threads_dep],
)

# In unrolled kernels, UBSan's checks of each pointer take minutes to compile. ASan still checks
# each access.
kernel_args = get_option('b_sanitize') == 'none' ? [] : ['-fno-sanitize=alignment,null,pointer-overflow,vptr']

# The only files that read Boost.Multiprecision. They may inline each other's functions.
number_sources = files('number/exact.cpp', 'number/float.cpp', 'number/long_integers.cpp')
number_lib = static_library(
  'isoroot_number',
  number_sources, gmp_dep.found() ? 'number/limbs_gmp.cpp' : 'number/limbs_portable.cpp',
  cpp_args: cpp.get_supported_arguments('-fno-semantic-interposition'),
  dependencies: [internal_dep, gmp_dep],
  override_options: optimised + batched,
)

# These must be compiled one by one: each is for one instruction set, or has a private Eigen.
separate_lib = static_library(
  'isoroot_separate',
  'lanes/avx2.cpp', 'lanes/avx512.cpp', 'lanes/kernels.cpp', 'number/dense.cpp',
  cpp_args: kernel_args,
  dependencies: [internal_dep, eigen_dep],
  override_options: optimised + ['cpp_std=c++20', 'unity=off'],
)

library_sources = []
seldom_hot_sources = []
foreach folder : ['base', 'number', 'expr', 'poly', 'read']
  subdir(folder)
endforeach
# All that the fuzzer needs, which ./dev lint checks. The rest would take long to instrument.
reading_sources = library_sources + seldom_hot_sources + number_sources + files('number/limbs_portable.cpp')
foreach folder : ['proof', 'boxes', 'homotopy', 'solve', 'optimize', 'family', 'range']
  subdir(folder)
endforeach
# Its batch takes longest, so it is declared early, and started early.
hot_lib = static_library(
  'isoroot_hot', library_sources,
  dependencies: internal_dep,
  override_options: optimised + batched,
)
isoroot_lib = static_library(
  'isoroot', seldom_hot_sources,
  dependencies: [internal_dep, gmp_dep],
  link_whole: [number_lib, separate_lib, hot_lib],
  override_options: lightly_optimised + batched,
  install: installs_library,
)

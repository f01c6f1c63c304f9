project(
  'isoroot', 'cpp',
  version: '0.1.0',
  meson_version: '>=1.0.0',
  default_options: ['cpp_std=c++20', 'optimization=2', 'debug=false', 'b_ndebug=true', 'warning_level=3'],
)
cpp = meson.get_compiler('cpp')

# The proofs need IEEE arithmetic exactly as written. These come after a parent project's flags.
ieee_args = cpp.get_supported_arguments(
  '-fno-fast-math', '-fno-unsafe-math-optimizations', '-fno-finite-math-only',
  '-ffp-contract=off', '-fno-math-errno',
)

# GCC warns falsely about the union inside Boost's integers. It compiles a batch nearly a tenth
# faster if it collects no garbage below a gigabyte.
gcc_args = cpp.get_id() == 'gcc' ? ['-Wno-maybe-uninitialized', '--param=ggc-min-heapsize=1048576'] : []

# Each file would spend seconds on the standard headers and on templates that others have too, so
# files are compiled in batches. Even a small batch takes 8 s. A full one needs up to 2.4 GB.
batched = ['cpp_std=c++20', 'unity=on', 'unity_size=135']
# Unoptimised lanes are useless, and inline functions that stay out of line could be merged with
# a parent's -ffast-math copies.
optimised = ['b_lto=false']
if meson.is_subproject() and get_option('optimization') not in ['2', '3']
  optimised += 'optimization=2'
endif
# Code that runs once for a call, or spends its time in long numbers, compiles in 60% of the time at
# -O1. A subproject's must be inlined all the same.
lightly_optimised = optimised
if not meson.is_subproject() and get_option('optimization') == '2'
  lightly_optimised += 'optimization=1'
endif

# A wheel holds only the package and the program.
installs_library = not meson.is_subproject() and not get_option('python')
# In the module, this hides the library and GMP. Their calls then need no indirection, and cannot
# meet another copy of Boost or of GMP.
hiding_args = cpp.get_supported_link_arguments('-Wl,--exclude-libs,ALL')

subdir('src')

isoroot_dep = declare_dependency(
  include_directories: 'include', link_with: isoroot_lib, dependencies: threads_dep,
)
meson.override_dependency('isoroot', isoroot_dep)
if installs_library
  install_subdir('include/isoroot', install_dir: get_option('includedir'))
  import('pkgconfig').generate(
    name: 'isoroot',
    description: 'Proved boxes around the real roots of systems of equations',
    libraries: ['-L${libdir}', '-lisoroot', gmp_dep, threads_dep],
  )
endif

if get_option('python') or get_option('cli').disable_auto_if(meson.is_subproject()).allowed()
  cli_sources = []
  seldom_hot_cli_sources = []
  foreach folder : ['write', 'referee', 'apps/cli']
    subdir('src' / folder)
  endforeach
  # A sanitizer's runtime cannot be linked statically, and some systems have no static libraries.
  static = get_option('b_sanitize') == 'none' and cpp.links(
    'int main() {}', args: '-static', dependencies: gmp_dep, name: 'a static program',
  )
  isoroot_exe = executable(
    'isoroot', 'src/apps/cli/main.cpp', 'src/apps/cli/heap.cpp',
    dependencies: cli_dep, link_args: static ? ['-static'] : [], install: true,
  )
  if installs_library
    install_man('docs/isoroot.1')
  endif
  mpi_dep = dependency('mpi', language: 'cpp', required: get_option('mpi'), include_type: 'system')
  if mpi_dep.found()
    isoroot_mpi_exe = executable(
      'isoroot-mpi',
      'src/apps/mpi/coordinator.cpp', 'src/apps/mpi/mailbox.cpp', 'src/apps/mpi/main.cpp', 'src/apps/mpi/messages.cpp',
      'src/apps/mpi/rank_worker.cpp',
      cpp_args: ['-DOMPI_SKIP_MPICXX', '-DMPICH_SKIP_MPICXX', '-DISOROOT_VERSION="@0@"'.format(meson.project_version())],
      dependencies: [cli_dep, mpi_dep], override_options: batched, install: not get_option('python'),
    )
  endif
  if get_option('python')
    subdir('src/apps/python')
  endif
  if get_option('tests').disable_auto_if(meson.is_subproject()).allowed()
    subdir('test')
    executable('call_cost', 'bench/call_cost.cpp', dependencies: isoroot_dep, build_by_default: false)
  endif
endif

py = import('python').find_installation(pure: false)
version_arg = '-DISOROOT_VERSION="@0@"'.format(meson.project_version())

# Apart from module.cpp, so that no compiler reads both Boost and pybind11.
tasks_lib = static_library(
  'isoroot_tasks', 'optima.cpp',
  'packed_result.cpp', 'ranges.cpp', 'spare_threads.cpp', 'sweep.cpp', 'tasks.cpp', 'values.cpp',
  cpp_args: version_arg, dependencies: internal_dep, override_options: batched,
)
py.extension_module(
  '_native', 'module.cpp',
  cpp_args: version_arg,
  link_with: tasks_lib,
  # The writers are in the program's library.
  dependencies: [
    cli_dep, gmp_module_dep, py.dependency().as_system(), dependency('pybind11', include_type: 'system'),
  ],
  link_args: hiding_args,
  subdir: 'isoroot', install: true,
)
py.install_sources(
  'isoroot/__init__.py', 'isoroot/_equations.py', 'isoroot/_errors.py', 'isoroot/_native.pyi',
  'isoroot/_numbers.py', 'isoroot/_optimizing.py', 'isoroot/_optimum.py',
  'isoroot/_problem.py', 'isoroot/_range_result.py', 'isoroot/_ranging.py',
  'isoroot/_result.py', 'isoroot/_roots.py',
  'isoroot/_running.py', 'isoroot/_settings.py', 'isoroot/_solving.py', 'isoroot/_sympy.py',
  'isoroot/_tables.py', 'isoroot/py.typed',
  subdir: 'isoroot',
)
py.install_sources(gmp_papers, subdir: 'isoroot/licenses/gmp')

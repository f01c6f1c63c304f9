cli_sources += files(
  'destination.cpp',
  'instances.cpp',
  'share_queue.cpp',
  'sweep.cpp',
  'table_file.cpp',
)
seldom_hot_cli_sources += files(
  'commands.cpp',
  'files.cpp',
  'grid_values.cpp',
  'interrupts.cpp',
  'optimum.cpp',
  'progress_bar.cpp',
  'range.cpp',
)
cli11_dep = dependency('CLI11', include_type: 'system')
json_dep = dependency('nlohmann_json', include_type: 'system')
version_args = [
  '-DISOROOT_VERSION="@0@"'.format(meson.project_version()),
  '-DISOROOT_COMPILER="@0@ @1@"'.format(cpp.get_id(), cpp.version()),
]
seldom_hot_cli_lib = static_library(
  'isoroot_seldom_hot_cli', seldom_hot_cli_sources, 'arguments.cpp',
  cpp_args: version_args,
  dependencies: [internal_dep, cli11_dep, json_dep],
  override_options: lightly_optimised + batched,
)
cli_lib = static_library(
  'isoroot_cli', cli_sources,
  cpp_args: version_args,
  dependencies: [internal_dep, json_dep],
  link_whole: seldom_hot_cli_lib,
  override_options: batched,
)
cli_dep = declare_dependency(link_with: [cli_lib, isoroot_lib], dependencies: internal_dep)

doctest_dep = dependency('doctest', include_type: 'system')
# The independent library that the elementary functions are held against.
mpfr_dep = dependency('mpfr', required: get_option('mpfr'), include_type: 'system')
python = find_program('python3')
sanitized = get_option('b_sanitize') != 'none'

parts = ['number', 'expr', 'poly', 'box', 'exclude', 'asymptotic', 'fine', 'graph', 'exact', 'track', 'schedule', 'search', 'solve', 'written', 'planted', 'minima', 'family', 'range', 'count', 'read', 'referee', 'write']
test_sources = []
foreach part : parts
  subdir(part)
endforeach
unit_tests = executable(
  'unit_tests', test_sources,
  cpp_args: ['-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()), '-DDOCTEST_CONFIG_SUPER_FAST_ASSERTS'],
  link_with: static_library('test_main', 'main.cpp', dependencies: doctest_dep, override_options: 'optimization=0'),
  link_whole: lane_sets_lib,
  dependencies: [cli_dep, doctest_dep, gmp_dep, mpfr_dep],
  override_options: batched + 'unity_size=36', # These come last, and so keep two cores busy.
)
foreach part : parts
  test(
    part, unit_tests,
    args: ['--source-file=*test/@0@/*'.format(part)],
    env: sanitized ? {'PLANTED_COUNT': '10'} : {},
    timeout: 900,
  )
endforeach

# Every build links the harness and runs it on a text. With libFuzzer, ./dev fuzz runs it on many.
harness_dep = declare_dependency(sources: 'fuzz/read_fuzz.cpp', dependencies: internal_dep)
test(
  'fuzz_harness',
  executable(
    'read_replay', 'fuzz/replay.cpp',
    link_with: isoroot_lib, dependencies: harness_dep, override_options: 'optimization=0',
  ),
  args: files('../examples/demo.txt'),
)
if sanitized and cpp.get_id() == 'clang'
  executable(
    'read_fuzz', reading_sources,
    dependencies: harness_dep, link_args: '-fsanitize=fuzzer', override_options: batched,
    build_by_default: false,
  )
endif

consumer = executable('consumer', '../examples/consumer/main.cpp', dependencies: isoroot_dep)
environment = {
  'ISOROOT': isoroot_exe.full_path(),
  'CONSUMER': consumer.full_path(),
  'SANITIZED': sanitized.to_string(),
  'PYTHONDONTWRITEBYTECODE': '1',
}
programs = [isoroot_exe, consumer]
scripts = ['commands', 'files', 'stops', 'advice', 'long_runs', 'sweeps', 'transcendental', 'cures']
scripts += ['indices', 'fits', 'rates', 'diagram', 'ranges', 'docs', 'include_order', 'fence']
if mpi_dep.found() and find_program('mpirun', required: false).found()
  environment += {'ISOROOT_MPI': isoroot_mpi_exe.full_path()}
  programs += isoroot_mpi_exe
  scripts += 'mpi'
endif
foreach script : scripts
  test(
    script, python,
    args: ['-m', 'unittest', 'test_' + script],
    workdir: meson.current_source_dir() / 'cli',
    env: environment, depends: programs, timeout: 900,
    priority: script in ['cures', 'mpi'] ? 1 : 0, # The longest go first.
  )
endforeach
test(
  'bench', python,
  args: ['-m', 'unittest', 'discover'],
  workdir: meson.project_source_root() / 'bench',
  env: environment,
)

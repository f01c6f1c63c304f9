library_sources += files(
  'checkpoint.cpp',
  'climb.cpp',
  'diverging_sample.cpp',
  'job_queue.cpp',
  'monodromy.cpp',
  'path_job.cpp',
  'prover.cpp',
  'scheduler.cpp',
  'starts.cpp',
  'wire.cpp',
)

library_sources += files(
  'checkpoint.cpp',
  'job_queue.cpp',
  'path_job.cpp',
  'prover.cpp',
  'scheduler.cpp',
  'starts.cpp',
  'wire.cpp',
)

library_sources += files(
  'compile.cpp',
  'compile_names.cpp',
  'compile_states.cpp',
  'names.cpp',
)

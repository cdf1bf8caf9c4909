library_sources += files(
  'compile_rules.cpp',
  'compile_sorts.cpp',
  'context.cpp',
  'rules.cpp',
)

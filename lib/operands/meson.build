library_sources += files(
  'compile_risks.cpp',
  'compile_rules.cpp',
  'compile_sorts.cpp',
  'significance.cpp',
)

library_sources += files(
  'compile.cpp',
  'grammar.cpp',
)

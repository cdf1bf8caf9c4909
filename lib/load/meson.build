library_sources += files(
  'check_words.cpp',
  'compile.cpp',
  'grammar.cpp',
)

library_sources += files(
  'lexer.cpp',
)

library_sources += files(
  'lexer.cpp',
  'read.cpp',
  'write.cpp',
)

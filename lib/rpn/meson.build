library_sources += files(
  'lexer.cpp',
  'read.cpp',
  'tables.cpp',
  'write.cpp',
)

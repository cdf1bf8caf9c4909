library_sources += files(
  'compile_lexicon.cpp',
  'delimited.cpp',
  'first_bytes.cpp',
  'lexer.cpp',
  'numbers.cpp',
  'spellings.cpp',
)

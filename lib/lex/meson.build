library_sources += files(
  'compile_automata.cpp',
  'compile_lexicon.cpp',
  'delimited.cpp',
  'lexer.cpp',
  'lexicon.cpp',
  'nests.cpp',
)

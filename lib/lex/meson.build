library_sources += files(
  'delimited.cpp',
  'lexer.cpp',
  'numbers.cpp',
  'regex_matcher.cpp',
  'rpn_lexer.cpp',
)

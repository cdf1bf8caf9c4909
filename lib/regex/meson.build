library_sources += files(
  'regex.cpp',
  'regex_matcher.cpp',
  'regex_syntax.cpp',
)

library_sources += files(
  'automaton.cpp',
  'matcher.cpp',
  'syntax.cpp',
)

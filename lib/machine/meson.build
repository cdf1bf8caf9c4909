library_sources += files(
  'print.cpp',
  'rules.cpp',
  'state.cpp',
)

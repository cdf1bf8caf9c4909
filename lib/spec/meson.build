library_sources += files(
  'entries.cpp',
  'expansion.cpp',
  'extends.cpp',
  'file_text.cpp',
  'layout.cpp',
  'named_regexes.cpp',
  'origins.cpp',
  'pattern.cpp',
  'read_file_format.cpp',
  'selectors.cpp',
  'write_file_format.cpp',
)

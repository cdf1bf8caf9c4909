library_sources += files(
  'file_text.cpp',
  'pattern.cpp',
  'read_file_format.cpp',
  'write_file_format.cpp',
)

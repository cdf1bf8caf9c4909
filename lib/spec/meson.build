library_sources += files(
  'pattern.cpp',
  'read_file_format.cpp',
  'write_file_format.cpp',
)

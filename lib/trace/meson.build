library_sources += files(
  'html.cpp',
  'json.cpp',
  'table.cpp',
  'trace.cpp',
)

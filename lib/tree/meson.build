library_sources += files(
  'diagnostics.cpp',
  'parts.cpp',
  'records.cpp',
  'tree.cpp',
)

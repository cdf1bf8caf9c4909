library_sources += files(
  'diagnostics.cpp',
  'parts.cpp',
  'tree.cpp',
)

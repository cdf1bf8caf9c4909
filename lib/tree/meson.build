library_sources += files(
  'diagnostics.cpp',
  'tree.cpp',
)

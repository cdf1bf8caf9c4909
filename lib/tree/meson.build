library_sources += files(
  'diagnostics.cpp',
  'parts.cpp',
  'pieces.cpp',
  'subtree.cpp',
  'tree.cpp',
)

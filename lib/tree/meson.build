library_sources += files(
  'diagnostics.cpp',
  'draft.cpp',
  'parts.cpp',
  'records.cpp',
  'significance.cpp',
  'tree.cpp',
)

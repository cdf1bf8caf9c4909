library_sources += files(
  'boundary.cpp',
  'check.cpp',
  'editing.cpp',
  'trees.cpp',
  'values.cpp',
)

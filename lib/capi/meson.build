library_sources += files(
  'boundary.cpp',
  'check.cpp',
  'trees.cpp',
  'values.cpp',
)

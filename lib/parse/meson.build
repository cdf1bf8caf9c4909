library_sources += files(
  'fused/fused.cpp',
  'mixes.cpp',
  'parse.cpp',
  'read_rpn.cpp',
  'resolver.cpp',
  'stepped.cpp',
)

library_sources += files(
  'arithmetic.cpp',
  'eval.cpp',
)

library_sources += files(
  'columns.cpp',
  'eval.cpp',
  'formula.cpp',
  'names.cpp',
  'plan.cpp',
  'postfix.cpp',
  'primitives.cpp',
  'rows.cpp',
)

library_sources += files(
  'columns.cpp',
  'eval.cpp',
  'formula.cpp',
  'handlers.cpp',
  'names.cpp',
  'plan.cpp',
  'postfix.cpp',
  'primitives.cpp',
  'rows.cpp',
)

library_sources += files(
  'diagnostics.cpp',
  'draft.cpp',
  'operand_rules.cpp',
  'parts.cpp',
  'tree.cpp',
)

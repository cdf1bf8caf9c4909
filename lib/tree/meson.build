library_sources += files(
  'diagnostics.cpp',
  'draft.cpp',
  'operand_rules.cpp',
  'parts.cpp',
  'records.cpp',
  'tree.cpp',
)

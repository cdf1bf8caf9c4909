library_sources += files(
  'compile.cpp',
  'compile_lexicon.cpp',
  'compile_mixes.cpp',
  'compile_names.cpp',
  'fused_tables.cpp',
  'grammar.cpp',
  'names.cpp',
  'pattern.cpp',
  'read_file_format.cpp',
  'spellings.cpp',
  'write_file_format.cpp',
)

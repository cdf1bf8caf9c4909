library_sources += files(
  'builder.cpp',
  'draft.cpp',
  'from_draft.cpp',
)

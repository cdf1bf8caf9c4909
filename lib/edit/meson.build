library_sources += files(
  'builder.cpp',
  'draft.cpp',
  'fitting.cpp',
  'from_draft.cpp',
  'rewriter.cpp',
  'seams.cpp',
  'splice.cpp',
  'use.cpp',
)

library_sources += files(
  'brackets.cpp',
  'draw.cpp',
  'heads.cpp',
  'outline.cpp',
  'print.cpp',
  'render.cpp',
  'write_text.cpp',
)

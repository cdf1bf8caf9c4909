library_sources += files(
  'brackets.cpp',
  'draw.cpp',
  'heads.cpp',
  'json.cpp',
  'print.cpp',
  'reading.cpp',
  'render.cpp',
  'script.cpp',
  'sort_plan.cpp',
  'spacing.cpp',
)

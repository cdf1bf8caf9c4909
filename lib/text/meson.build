library_sources += files(
  'decoder.cpp',
  'lookalikes.cpp',
  'quote.cpp',
  'unicode.cpp',
  'utf8.cpp',
)

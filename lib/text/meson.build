library_sources += files(
  'decoder.cpp',
  'lookalikes.cpp',
  'number.cpp',
  'quote.cpp',
  'unicode.cpp',
  'utf8.cpp',
)

public_headers = include_directories('../include')
private_headers = include_directories('.')

libsiding = static_library(
  'siding',
  'result.cpp',
  'machine/print.cpp',
  'machine/rules.cpp',
  'machine/state.cpp',
  include_directories: [public_headers, private_headers],
  pic: true,
  install: true)

siding_dep = declare_dependency(link_with: libsiding, include_directories: public_headers)
meson.override_dependency('siding', siding_dep)

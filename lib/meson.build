fs = import('fs')
public_headers = include_directories('../include')
private_headers = include_directories('.')

# Header-only, and private to the reader of grammar files: it reaches no consumer.
json_dep = dependency('nlohmann_json', version: '>=3.9', include_type: 'system').partial_dependency(
  compile_args: true, includes: true)

embedded = ''
foreach name : ['math', 'calculator', 'c', 'javascript', 'lua', 'python', 'sqlite']
  file = fs.read('grammar/builtin' / name + '.json')
  embedded += '{"' + name + '", R"grammar(' + file + ')grammar"},\n'
endforeach

library_sources = files('result.cpp')
foreach folder : ['text', 'machine', 'grammar', 'lex', 'tree', 'print', 'parse', 'eval', 'trace',
                  'oracle']
  subdir(folder)
endforeach
library_sources += configure_file(input: 'grammar/builtin.cpp.in', output: 'builtin.cpp',
                                  configuration: {'GRAMMARS': embedded})

libsiding = static_library(
  'siding',
  library_sources,
  include_directories: [public_headers, private_headers],
  dependencies: json_dep,
  pic: true,
  # Without this, GCC inlines no function of position-independent code that another file can call.
  cpp_args: cpp.get_supported_arguments('-fno-semantic-interposition'),
  install: not meson.is_subproject())

siding_dep = declare_dependency(link_with: libsiding, include_directories: public_headers)
meson.override_dependency('siding', siding_dep)

if get_option('command') and not meson.is_subproject()
  subdir('cli')
else
  siding_exe = disabler()
endif
subdir('package')

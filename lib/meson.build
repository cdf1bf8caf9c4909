fs = import('fs')
public_headers = include_directories('../include')
private_headers = include_directories('.')

# Header-only, and private to the reader of grammar files: it reaches no consumer.
json_dep = dependency('nlohmann_json', version: '>=3.9', include_type: 'system').partial_dependency(
  compile_args: true, includes: true)

library_sources = files('result.cpp')
foreach folder : ['text', 'machine', 'spec', 'regex', 'lex', 'grammar', 'tree', 'operands', 'parse',
                  'print', 'edit', 'rpn', 'load', 'eval', 'trace', 'import', 'oracle', 'capi']
  subdir(folder)
endforeach

# The `embedded_files` of these folders become string literals, one for each line, since MSVC takes
# at most 16 KB in one. CMakeLists.txt does the same.
foreach folder : ['spec/builtin', 'trace/viewer']
  subdir(folder)
  rows = ''
  foreach file : embedded_files
    text = fs.read(folder / file).replace('\n', '\n)siding" R"siding(')
    rows += '{"' + fs.stem(file) + '", R"siding(' + text + ')siding"},\n'
  endforeach
  configure_file(input: 'embedded.inc.in', output: folder.underscorify() + '.inc',
                 configuration: {'ROWS': rows})
endforeach

library_pch = get_option('pch') ? [meson.current_source_dir() / 'precompiled.hpp'] : []

libsiding = static_library(
  'siding',
  library_sources,
  include_directories: [public_headers, private_headers],
  dependencies: json_dep,
  pic: true,
  cpp_pch: library_pch,
  # Without this, GCC inlines no function of position-independent code that another file can call.
  cpp_args: cpp.get_supported_arguments('-fno-semantic-interposition'),
  install: not meson.is_subproject())

siding_dep = declare_dependency(link_with: libsiding, include_directories: public_headers)
meson.override_dependency('siding', siding_dep)

# The C interface alone, from the same objects. As libsiding.so it would take the archive's place in
# a C++ program's -lsiding.
exports = meson.current_source_dir() / 'capi/exports.map'
if not meson.is_subproject() and cpp.has_link_argument('-Wl,--version-script=' + exports)
  libsiding_c = shared_library('siding_c', link_whole: libsiding, link_depends: exports,
                               link_args: '-Wl,--version-script=' + exports,
                               soversion: meson.project_version().split('.')[0], install: true)
else
  libsiding_c = disabler()
endif

if get_option('command') and not meson.is_subproject()
  subdir('cli')
else
  siding_exe = disabler()
endif
subdir('package')

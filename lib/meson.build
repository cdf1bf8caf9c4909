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

library_sources = files(
  'result.cpp',
  'machine/print.cpp',
  'machine/rules.cpp',
  'machine/state.cpp',
  'text/decoder.cpp',
  'text/lookalikes.cpp',
  'text/quote.cpp',
  'text/unicode.cpp',
  'text/utf8.cpp',
  'grammar/compile.cpp',
  'grammar/compile_lexicon.cpp',
  'grammar/compile_mixes.cpp',
  'grammar/compile_names.cpp',
  'grammar/fused_tables.cpp',
  'grammar/grammar.cpp',
  'grammar/names.cpp',
  'grammar/pattern.cpp',
  'grammar/read_file_format.cpp',
  'grammar/spellings.cpp',
  'grammar/write_file_format.cpp',
  'parse/diagnostics.cpp',
  'parse/fused.cpp',
  'parse/lexer.cpp',
  'parse/mixes.cpp',
  'parse/parse.cpp',
  'parse/render.cpp',
  'parse/resolver.cpp',
  'parse/stepped.cpp',
  'tree/arithmetic.cpp',
  'tree/brackets.cpp',
  'tree/draw.cpp',
  'tree/eval.cpp',
  'tree/heads.cpp',
  'tree/outline.cpp',
  'tree/print.cpp',
  'tree/read_rpn.cpp',
  'tree/tree.cpp',
  'tree/write_text.cpp',
  'trace/json.cpp',
  'trace/table.cpp',
  'trace/trace.cpp')
library_sources += configure_file(input: 'grammar/builtin.cpp.in', output: 'builtin.cpp',
                                  configuration: {'GRAMMARS': embedded})
subdir('trace/viewer')
subdir('oracle')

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

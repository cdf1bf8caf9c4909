doctest_dep = dependency('doctest', required: get_option('tests'), include_type: 'system')
rapidcheck_dep = dependency('rapidcheck', modules: 'rapidcheck', required: get_option('tests'),
                            include_type: 'system')
if not doctest_dep.found() or not rapidcheck_dep.found()
  subdir_done()
endif

test_main = static_library('test_main', 'main.cpp', dependencies: doctest_dep,
                           build_by_default: false)
test_dep = declare_dependency(
  link_with: test_main,
  include_directories: include_directories('.'),
  dependencies: [siding_dep, doctest_dep, rapidcheck_dep, json_dep])

test_pch = get_option('pch') ? [meson.current_source_dir() / 'precompiled.hpp'] : []
# Optimising the tests themselves takes longer than it saves.
lightly_optimised = get_option('optimization') in ['2', '3'] ? ['optimization=1'] : []
is_slow_build = get_option('b_sanitize') != 'none' or get_option('optimization') in ['0', 'g']
# The sanitized build runs these tests smaller, and leaves out the suite `slow`.
slow_at_full_size = is_slow_build ? [] : ['slow']

# One program, since linking is slow under sanitizers. Each folder is a test of its own.
unit_tests = executable(
  'unit_tests',
  'support/composed_language.cpp',
  'support/random_language.cpp',
  'machine/any_tokens_test.cpp',
  'machine/pratt_test.cpp',
  'machine/rules_test.cpp',
  'text/number_test.cpp',
  'text/text_test.cpp',
  'spec/expansion_test.cpp',
  'spec/layout_test.cpp',
  'grammar/grammar_test.cpp',
  'grammar/keys_test.cpp',
  'parse/any_text_test.cpp',
  'edit/builder_test.cpp',
  'edit/rewriter_test.cpp',
  'edit/rewriting.cpp',
  'edit/editor_test.cpp',
  'edit/messages_test.cpp',
  'parse/embedding_test.cpp',
  'lex/lexical_keys_test.cpp',
  'lex/automaton_test.cpp',
  'lex/lexer_test.cpp',
  'print/render_test.cpp',
  'parse/resolver_test.cpp',
  'parse/shortcuts_test.cpp',
  'eval/eval_test.cpp',
  'eval/formula_test.cpp',
  'print/kept_groups_test.cpp',
  'print/own_grammars_test.cpp',
  'print/print_test.cpp',
  'print/round_trip_test.cpp',
  'tree/tree_test.cpp',
  'tree/walk_test.cpp',
  'trace/trace_test.cpp',
  'import/import_test.cpp',
  'import/round_trip_test.cpp',
  'capi/capi_test.cpp',
  'worked/worked_test.cpp',
  cpp_args: '-DTESTS_FOLDER="@0@"'.format(meson.current_source_dir()),
  cpp_pch: test_pch,
  include_directories: private_headers,
  dependencies: [test_dep, dependency('threads')],
  override_options: lightly_optimised,
  build_by_default: false)
foreach folder : ['machine', 'text', 'spec', 'grammar', 'lex', 'tree', 'print', 'parse', 'edit', 'eval',
                  'trace', 'import', 'capi', 'worked']
  test(folder, unit_tests, args: '--source-file=*tests/@0@/*'.format(folder), suite: 'library',
       env: {'RC_PARAMS': 'seed=1 max_success=@0@'.format(is_slow_build ? 500 : 5000),
             'COMPOSED_GRAMMARS': is_slow_build ? '40' : '1000'},
       timeout: 600)
endforeach

test('size', executable('size_test', 'parse/size_test.cpp',
                        cpp_args: '-DSIZE_TEST_COUNT=@0@'.format(is_slow_build ? 50000 : 1000000),
                        dependencies: [test_dep, dependency('threads')],
                        override_options: lightly_optimised, build_by_default: false),
     suite: ['library', slow_at_full_size], timeout: 600)
test('allocation', executable('allocation_test', 'parse/allocation_test.cpp', dependencies: test_dep,
                              override_options: lightly_optimised, build_by_default: false),
     suite: 'library')

# Each example's output is in the file beside it.
foreach example : ['casts', 'formula', 'front_door', 'own_language', 'own_lexer', 'rename',
                   'rewrite', 'statements']
  source = '../docs/examples' / example
  test('example ' + example, find_program('sh'),
       args: ['-c', '"$0" | diff - "$1"',
              executable(example, source + '.cpp', dependencies: siding_dep,
                         override_options: lightly_optimised, build_by_default: false),
              files(source + '.out')],
       suite: 'library')
endforeach

test('example run_filter', find_program('sh'),
     args: ['-c', '"$0" "$1" | diff - "$2"',
            executable('run_filter', '../docs/examples/run_filter.cpp',
                       dependencies: [siding_dep, json_dep], override_options: lightly_optimised,
                       build_by_default: false),
            files('../docs/examples/filter.json', '../docs/examples/run_filter.out')],
     suite: 'library')

if get_option('command')
  # Debian's modules are for Debian's interpreter, which need not be the first on PATH.
  foreach name : ['command', 'formats']
    test(name, find_program('/usr/bin/python3', 'python3'),
         args: files('cli' / name + '_test.py'), depends: siding_exe, suite: 'command',
         env: {'SIDING': siding_exe.full_path(), 'PYTHONDONTWRITEBYTECODE': '1'}, timeout: 600)
  endforeach
  test('memory', find_program('/usr/bin/python3', 'python3'),
       args: [files('cli/memory_test.py'), siding_exe], suite: ['command', 'slow'], timeout: 600)
endif

subdir('capi')
subdir('oracle')
subdir('languages')
subdir('project')
subdir('fuzz')

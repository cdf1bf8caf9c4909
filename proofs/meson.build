if get_option('proofs').disabled()
  subdir_done()
endif

missing = []
foreach tool : ['coqc', 'coqdep', 'coqchk', 'ocamlfind', 'ocamlopt']
  if not find_program(tool, required: get_option('proofs')).found()
    missing += tool
  endif
endforeach

if missing.length() > 0
  reason = 'proofs skipped: Coq and OCaml are needed (not found: @0@)'.format(', '.join(missing))
  message(reason)
  test('skipped without Coq and OCaml', find_program('sh'),
       args: ['-c', 'echo "$0"; exit 77', reason], suite: 'proofs')
  subdir_done()
endif

# The proofs are compiled by their test, so that a plain build does not wait for them.
test('theorems', find_program('audit.sh'),
     args: [meson.current_source_dir(), meson.current_build_dir(),
            'Theorems.v', 'Examples.v', 'TextExamples.v', 'compare/Extract.v'],
     suite: ['proofs', 'theorems'], timeout: 900)
test('audit refuses unsound proofs', find_program('audit_test.sh'),
     args: meson.current_build_dir(), suite: ['proofs', 'theorems'], timeout: 300)

model_dir = meson.current_build_dir() / 'compiled_model'
compare = custom_target(
  'compare_with_model',
  input: ['model/Tokens.v', 'model/Rules.v', 'model/Step.v', 'spec/Trees.v', 'spec/Precedence.v',
          'model/Text.v', 'model/Patterns.v', 'model/Resolver.v', 'model/Printer.v',
          'model/Expected.v', 'spec/Faults.v', 'model/Lexer.v', 'model/Spacing.v',
          'spec/Matches.v', 'spec/Expressions.v', 'model/Brackets.v', 'spec/Plain.v',
          'spec/Grammars.v', 'compare/Extract.v',
          'compare/notation.ml', 'compare/subject.ml', 'compare/table.ml', 'compare/enumerate.ml',
          'compare/compiled.ml', 'compare/condition.ml', 'compare/compare_machine.ml',
          'compare/compare_resolver.ml', 'compare/compare_expected.ml',
          'compare/compare_printer.ml', 'compare/compare_lexer.ml', 'compare/compare_text.ml',
          'compare/compare.ml'],
  output: 'compare_with_model',
  command: [find_program('compare/build.sh'), model_dir, '@OUTPUT@', '@INPUT@'])

print_runs = executable('print_runs', 'compare/print_runs.cpp', dependencies: siding_dep,
                        build_by_default: false)
answer = executable('answer', 'compare/answer.cpp', dependencies: siding_dep,
                    build_by_default: false)
look_inside = executable('look_inside', 'compare/look_inside.cpp', 'compare/describe.cpp',
                         include_directories: private_headers, dependencies: siding_dep,
                         build_by_default: false)

# Each row is a model, its C++ program, and the arguments for a release build and for a slower one.
comparisons = [
  ['machine', print_runs, 'all 3 4', 'all 3 3'],
  ['machine', print_runs, 'all 2 5', 'all 2 4'],
  ['machine', print_runs, 'random 1 1000', 'random 1 100'],
  ['resolver', answer, 'all 5', 'all 4'],
  ['resolver', answer, 'random 1 200', 'random 1 20'],
  ['expected', answer, 'all 6', 'all 4'],
  ['expected', answer, 'random 1 200', 'random 1 20'],
  ['printer', answer, 'all 4', 'all 3'],
  ['printer', answer, 'random 1 50', 'random 1 5'],
  ['lexer', look_inside, 'all 600000', 'all 20000'],
  ['text', look_inside, 'all 3', 'all 2'],
  ['text', look_inside, 'random 1 1000', 'random 1 100'],
]
slow_build = get_option('b_sanitize') != 'none' or get_option('optimization') in ['0', 'g']

# Meson 1.0 cannot start a custom target as a test, so env does.
launcher = find_program('env')
foreach row : comparisons
  arguments = slow_build ? row[3] : row[2]
  test('C++ @0@ against the model (@1@)'.format(row[0], arguments), launcher,
       args: [compare, row[0], row[1], arguments.split()], timeout: 900,
       suite: ['proofs', arguments in ['all 2 5', 'all 600000'] ? ['slow'] : []])
endforeach

test('math and calculator meet the condition of the round trip', launcher,
     args: [compare, 'condition', look_inside, model_dir], suite: 'proofs', timeout: 300)

# The project's own files serve as real code. Each row is a grammar, a file's suffix and a folder.
foreach row : [['c', '.cpp', 'lib'], ['python', '.py', 'tests'],
               ['javascript', '.js', 'playground'], ['lua', '.lua', 'tests'],
               ['sqlite', 'sqlite.txt', 'tests'], ['postgresql', 'postgresql.txt', 'tests']]
  test('C++ lexer against the model (@0@ code)'.format(row[0]), launcher,
       args: [compare, 'lexer', look_inside, 'code', row[0], row[1],
              meson.project_source_root() / row[2]],
       suite: 'proofs', timeout: 300)
endforeach

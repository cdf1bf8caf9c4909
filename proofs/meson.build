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

compare = custom_target(
  'compare_with_model',
  input: ['model/Tokens.v', 'model/Rules.v', 'model/Step.v', 'spec/Trees.v', 'spec/Precedence.v',
          'model/Text.v', 'model/Patterns.v', 'model/Resolver.v', 'model/Printer.v',
          'compare/Extract.v',
          'compare/notation.ml', 'compare/subject.ml', 'compare/table.ml',
          'compare/compare_machine.ml', 'compare/compare_resolver.ml',
          'compare/compare_printer.ml', 'compare/compare.ml'],
  output: 'compare_with_model',
  command: [find_program('compare/build.sh'), '@PRIVATE_DIR@', '@OUTPUT@', '@INPUT@'])

print_runs = executable('print_runs', 'compare/print_runs.cpp', dependencies: siding_dep,
                        build_by_default: false)
answer = executable('answer', 'compare/answer.cpp', dependencies: siding_dep,
                    build_by_default: false)

# Each row is a model, its C++ program, and the arguments for a release build and for a slower one.
comparisons = [
  ['machine', print_runs, 'all 3 4', 'all 3 3'],
  ['machine', print_runs, 'all 2 5', 'all 2 4'],
  ['machine', print_runs, 'random 1 1000', 'random 1 100'],
  ['resolver', answer, 'all 5', 'all 4'],
  ['resolver', answer, 'random 1 200', 'random 1 20'],
  ['printer', answer, 'all 4', 'all 3'],
  ['printer', answer, 'random 1 50', 'random 1 5'],
]
slow_build = get_option('b_sanitize') != 'none' or get_option('optimization') in ['0', 'g']

# Meson 1.0 cannot start a custom target as a test, so env does.
launcher = find_program('env')
foreach row : comparisons
  arguments = slow_build ? row[3] : row[2]
  test('C++ @0@ against the model (@1@)'.format(row[0], arguments), launcher,
       args: [compare, row[0], row[1], arguments.split()], timeout: 900,
       suite: ['proofs', arguments == 'all 2 5' ? ['slow'] : []])  # that one takes minutes
endforeach

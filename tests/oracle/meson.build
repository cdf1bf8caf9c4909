oracle_test = executable(
  'oracle_test',
  'answers_test.cpp', 'cases_test.cpp', 'check_test.cpp', 'findings_test.cpp', 'infer_test.cpp',
  'keys_test.cpp', 'mutation_test.cpp', 'rapidcheck_test.cpp', 'session_test.cpp',
  'unshown_test.cpp', '../../docs/examples/oracle/property.cpp',
  cpp_args: ['-DTESTS_FOLDER="@0@"'.format(meson.current_source_dir()),
             get_option('b_sanitize') == 'none' ? [] : ['-DSIDING_SANITIZED']],
  cpp_pch: test_pch,
  include_directories: private_headers,
  dependencies: test_dep,
  override_options: lightly_optimised,
  build_by_default: false)
test('oracle', oracle_test, args: '--test-case-exclude=mutants*,*each built-in grammar',
     suite: 'oracle', timeout: 900)
test('infer', oracle_test, args: '--test-case=*each built-in grammar',
     suite: ['oracle', slow_at_full_size], timeout: 900)
test('mutants', oracle_test, args: '--test-case=mutants*',
     suite: ['oracle', slow_at_full_size], timeout: 900)

first_bug = executable('first_bug', '../../docs/examples/oracle/first_bug.cpp',
                       dependencies: test_dep, override_options: lightly_optimised,
                       build_by_default: false)
oracle_python = find_program('python3', required: get_option('tests'), disabler: true)
test('first bug', oracle_python, suite: 'oracle', timeout: 120,
     args: [files('first_bug_test.py'), first_bug, files('../../docs/oracle.md')])
test('real subjects', oracle_python, suite: ['oracle', 'slow'], timeout: 900,
     args: [files('real_subjects_test.py'), siding_exe])
test('commands', oracle_python, suite: 'oracle', timeout: 900,
     args: [files('command_test.py'), siding_exe])

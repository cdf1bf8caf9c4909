# Only in a build with Clang and ASan, such as that of `./dev fuzz`.
if cpp.get_id() != 'clang' or not get_option('b_sanitize').contains('address')
  subdir_done()
endif

# A second copy of the library, so that the other tests do not pay for coverage counters.
# Tracing comparisons took a third of the time, and tells little about a table-driven lexer.
coverage = ['-fsanitize=fuzzer-no-link', '-fno-sanitize-coverage=trace-cmp']
fuzzed = static_library('fuzzed', library_sources, 'invariants.cpp', cpp_args: coverage,
                        include_directories: [public_headers, private_headers],
                        dependencies: json_dep, build_by_default: false)

fuzzers = []
# Each with the runs of its brief test.
foreach target, runs : {'expression': 5000, 'rpn': 30000, 'grammar': 30000, 'answer': 8000}
  fuzzer = executable('fuzz_' + target, target + '.cpp', cpp_args: coverage,
                      include_directories: [public_headers, private_headers],
                      link_args: '-fsanitize=fuzzer', link_with: fuzzed)
  fuzzers += fuzzer
  test(target, find_program('run.sh'),
       args: [fuzzer, meson.current_build_dir() / target, '-seed=1', '-runs=@0@'.format(runs)],
       suite: 'fuzz', timeout: 120)
endforeach
alias_target('fuzzers', fuzzers)

# Only in a build that has libFuzzer's counters, such as that of `./dev fuzz`.
if '-fsanitize=fuzzer-no-link' not in get_option('cpp_args')
  subdir_done()
endif

invariants = static_library('invariants', 'invariants.cpp', include_directories: private_headers,
                            dependencies: [siding_dep, json_dep], build_by_default: false)

fuzzers = []
# Each with the runs of its brief test.
foreach target, runs : {'expression': 5000, 'rpn': 30000, 'grammar': 30000, 'answer': 8000,
                        'import': 3000}
  fuzzer = executable('fuzz_' + target, target + '.cpp', include_directories: private_headers,
                      dependencies: siding_dep, link_with: invariants,
                      link_args: '-fsanitize=fuzzer')
  fuzzers += fuzzer
  test(target, find_program('run.sh'),
       args: [fuzzer, meson.current_build_dir() / target, '-seed=1', '-runs=@0@'.format(runs)],
       suite: 'fuzz', timeout: 120)
endforeach
alias_target('fuzzers', fuzzers)

wanted = get_option('bench').require(
  get_option('command'), error_message: 'the benchmark times the command')

bison = find_program('bison', version: '>=3.6', required: wanted)
re2c = find_program('re2c', required: wanted)
gnu_time = find_program('time', required: wanted)
bench_deps = [
  dependency('benchmark', version: '>=1.7', include_type: 'system', required: wanted),
  dependency('boost', include_type: 'system', required: wanted),
  dependency('muparser', include_type: 'system', required: wanted),
]
foreach needed : [bison, re2c, gnu_time] + bench_deps
  if not needed.found()
    subdir_done()
  endif
endforeach

# A .y file ends with its scanner, so Bison's output is re2c's input.
generated = []
foreach language : ['math', 'c']
  parser = custom_target(
    input: 'peers' / language + '.y', output: language + '_parser.re',
    command: [bison, '-Wall', '-Werror', '--output=@OUTPUT@', '@INPUT@'])
  generated += custom_target(
    input: parser, output: language + '_parser.cpp',
    command: [re2c, '-W', '-Werror', '--bit-vectors', '--output', '@OUTPUT@', '@INPUT@'])
endforeach

executable(
  'siding_bench',
  'check.cpp',
  'figures.cpp',
  'main.cpp',
  'measure/command.cpp',
  'measure/evaluation.cpp',
  'measure/grammars.cpp',
  'measure/heap.cpp',
  'measure/hostile.cpp',
  'measure/memory.cpp',
  'measure/parsers.cpp',
  'measure/scaling.cpp',
  'peers/evaluators.cpp',
  'peers/pratt.cpp',
  'peers/spirit.cpp',
  'workloads/lines.cpp',
  'workloads/long.cpp',
  'workloads/short.cpp',
  generated,
  cpp_args: [
    '-DCOMPILER="@0@ @1@, -O@2@"'.format(cpp.get_id(), cpp.version(), get_option('optimization')),
    '-DGNU_TIME="@0@"'.format(gnu_time.full_path()),
    '-DSIDING_COMMAND="@0@"'.format(siding_exe.full_path()),
  ],
  dependencies: [siding_dep] + bench_deps,
  link_depends: siding_exe,
  build_by_default: false)

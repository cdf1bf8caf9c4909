command_sources = files('answer.cpp', 'arguments.cpp', 'commands.cpp', 'import.cpp', 'input.cpp',
                        'inspect.cpp', 'io.cpp', 'main.cpp', 'output.cpp', 'precedence.cpp')
subdir('oracle')

siding_exe = executable(
  'siding',
  command_sources,
  cpp_pch: library_pch,
  cpp_args: '-DSIDING_VERSION="@0@"'.format(meson.project_version()),
  include_directories: private_headers,
  dependencies: [siding_dep, dependency('CLI11', version: '>=2.1', include_type: 'system')],
  install: true)

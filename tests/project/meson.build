test('threads', executable('threads_test', 'threads_test.cpp',
                           dependencies: [test_dep, dependency('threads')],
                           override_options: lightly_optimised, build_by_default: false),
     suite: 'project')

if not get_option('command')
  subdir_done()
endif

# Debian's modules are for Debian's interpreter, which need not be the first on PATH.
system_python = find_program('/usr/bin/python3', 'python3')
project_env = {
  'SIDING': siding_exe.full_path(),
  'SIDING_BUILD': meson.project_build_root(),
  'SIDING_CXX': ' '.join(cpp.cmd_array()),
  'SIDING_VERSION': meson.project_version(),
  'PYTHONDONTWRITEBYTECODE': '1',
}

foreach row : [
  # name, suite, script, its arguments
  ['commands and code in the docs', 'project', 'docs_test.py', []],
  ['man page', 'project', 'man_test.py', []],
  ['includes run one way', 'project', 'layers_test.py', []],
  ['warnings of dangling nodes', 'project', 'dangling_test.py', []],
  ['dev script', 'project', 'dev_test.py', []],
  ['trace viewer', 'browser', 'viewer_test.py', []],
  ['installed', 'package', 'package_test.py', ['Installed']],
  ['CMake against Meson', 'package', 'package_test.py', ['Subdirectory']],
  # One test, so that they compile the library once between them.
  ['consumers that build from source', ['package', 'slow'], 'package_test.py',
   ['FetchContent', 'GitWrap', 'SourceArchive']],
]
  test(row[0], system_python, args: [files(row[2]), row[3], '--verbose'], suite: row[1],
       env: project_env, depends: siding_exe, timeout: 1200)
endforeach

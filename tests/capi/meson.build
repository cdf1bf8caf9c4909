# A sanitized library cannot be loaded into a program that is not.
if get_option('b_sanitize') == 'none'
  test('shared library', find_program('/usr/bin/python3', 'python3'),
       args: ['-B', '-m', 'pytest', '-q', '-p', 'no:cacheprovider',
              files('shared_test.py', '../../docs/examples/c/test_oracle.py')],
       env: {'SIDING_LIBRARY': libsiding_c.full_path()}, depends: libsiding_c, suite: 'library',
       timeout: 600)
endif

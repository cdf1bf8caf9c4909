project('siding', 'cpp',
        version: '0.1.0',
        meson_version: '>=0.61',
        default_options: ['cpp_std=c++20', 'buildtype=release', 'warning_level=3',
                          'b_ndebug=if-release'])

cpp = meson.get_compiler('cpp')
add_project_arguments(
  cpp.get_supported_arguments('-Wshadow', '-Wconversion', '-Wold-style-cast',
                              '-Wno-missing-field-initializers'),
  language: 'cpp')

subdir('lib')

if not meson.is_subproject()
  fs = import('fs')
  if fs.exists('tests/meson.build')
    subdir('tests')
  endif
  if fs.exists('proofs/meson.build')
    subdir('proofs')
  endif
  if fs.exists('bench/meson.build')
    subdir('bench')
  endif
endif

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

# Clang 19 blames us for a deprecated call inside libstdc++ 12's stable_sort. GCC keeps the warning.
if cpp.get_id() == 'clang'
  add_project_arguments('-Wno-deprecated-declarations', language: 'cpp')
endif

# At -O3, GCC 12 sees an impossible overlap in `"text" + std::string` (its bug 105651).
if cpp.get_id() == 'gcc' and cpp.version().startswith('12.')
  add_project_arguments('-Wno-restrict', language: 'cpp')
endif

# GCC forgets the pragmas of a precompiled header, with which <string> silences these false alarms.
if cpp.get_id() == 'gcc' and get_option('pch')
  add_project_arguments(
    cpp.get_supported_arguments('-Wno-array-bounds', '-Wno-stringop-overflow',
                                '-Wno-stringop-overread'),
    language: 'cpp')
endif

subdir('lib')

if not meson.is_subproject()
  subdir('tests')
  subdir('proofs')
  subdir('bench')
endif

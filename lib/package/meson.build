# What `meson install` gives beside the library and the command. A subproject installs nothing.
if meson.is_subproject()
  subdir_done()
endif

fs = import('fs')
root = meson.project_source_root()
libdir = get_option('libdir')
includedir = get_option('includedir')

install_subdir(root / 'include/siding', install_dir: includedir)
install_subdir(root / 'docs/schemas', install_dir: get_option('datadir') / 'siding')

if get_option('command')
  install_man(configure_file(input: 'siding.1', output: 'siding.1',
                             configuration: {'VERSION': meson.project_version()}))
endif

# The library is given as flags, or Meson would list its build-time dependencies as requirements.
# There is no -std flag, since that would override a consumer's later standard.
import('pkgconfig').generate(name: 'siding',
                             description: 'Parses expressions by operator precedence (C++20)',
                             libraries: ['-L${libdir}', '-lsiding'])
if not is_disabler(libsiding_c)
  import('pkgconfig').generate(name: 'siding_c',
                               description: 'Parses expressions by operator precedence (C99)',
                               libraries: ['-L${libdir}', '-lsiding_c'])
endif

# Meson's own CMake module would make CMake a build dependency. The package finds the prefix from
# its own place, so that an installed tree may be moved.
prefix = get_option('prefix')
if not fs.is_absolute(libdir)
  prefix = '${CMAKE_CURRENT_LIST_DIR}/../..'
  foreach folder : libdir.split('/')
    prefix = prefix / '..'
  endforeach
endif
foreach file : ['sidingConfig.cmake', 'sidingConfigVersion.cmake']
  configure_file(input: file + '.in', output: file, format: 'cmake@',
                 configuration: {'LIBRARY': prefix / libdir / fs.name(libsiding.full_path()),
                                 'HEADERS': prefix / includedir,
                                 'VERSION': meson.project_version(),
                                 'POINTER_SIZE': cpp.sizeof('void*'),
                                 'MAJOR': meson.project_version().split('.')[0]},
                 install_dir: libdir / 'cmake/siding')
endforeach

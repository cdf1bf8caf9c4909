doctest_dep = dependency('doctest', required: get_option('tests'), include_type: 'system')
rapidcheck_dep = dependency('rapidcheck', modules: 'rapidcheck', required: get_option('tests'),
                            include_type: 'system')
if not doctest_dep.found() or not rapidcheck_dep.found()
  subdir_done()
endif

test_main = static_library('test_main', 'main.cpp', dependencies: doctest_dep,
                           build_by_default: false)
test_dep = declare_dependency(
  link_with: test_main,
  include_directories: include_directories('.'),
  dependencies: [siding_dep, doctest_dep, rapidcheck_dep, json_dep])

foreach folder : ['oracle', 'languages', 'release', 'fuzz']
  if fs.exists(folder / 'meson.build')
    subdir(folder)
  endif
endforeach

# The built-in grammars against the real languages. See docs/languages.md.
languages_python = find_program('/usr/bin/python3', 'python3', required: false)
if not languages_python.found()
  subdir_done()
endif

foreach language : ['c', 'python', 'javascript', 'lua', 'sqlite', 'postgresql']
  test(language + ' forms', languages_python, suite: 'languages', timeout: 120,
       args: ['-B', files('forms_test.py'), siding_exe, language])
endforeach

foreach check : ['c', 'c-typed', 'python', 'javascript', 'lua', 'sqlite', 'sqlite-bytecode',
                 'postgresql']
  foreach kind : ['agreement', 'mutant']
    test(check + ' ' + kind, languages_python, suite: ['languages', 'slow'], timeout: 900,
         args: ['-B', files(kind + '_test.py'), siding_exe, check])
  endforeach
endforeach

reprint = executable('reprint', 'reprint.cpp', '../edit/rewriting.cpp', dependencies: siding_dep,
                     include_directories: '..',
                     override_options: lightly_optimised, build_by_default: false)
foreach language : ['c', 'python', 'javascript', 'lua', 'sqlite', 'postgresql']
  test(language + ' code', languages_python, suite: ['languages', 'slow'], timeout: 900,
       args: ['-B', files(language + '_code_test.py'), reprint])
endforeach

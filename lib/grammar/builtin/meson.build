# In the order of Grammar::builtin_names().
embedded_files = ['math.json', 'calculator.json', 'c.json', 'javascript.json', 'lua.json',
                  'python.json', 'sqlite.json']
library_sources += files('files.cpp')

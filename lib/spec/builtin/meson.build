# In the order of Grammar::builtin_names().
embedded_files = ['math.json', 'calculator.json', 'c.json', 'javascript.json', 'lua.json',
                  'python.json', 'sqlite.json', 'postgresql.json']
library_sources += files('files.cpp')

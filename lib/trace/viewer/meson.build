embedded_files = ['page.html', 'controls.html', 'steps.html', 'style.css', 'replay.js', 'drawing.js',
                  'viewer.js']
library_sources += files('files.cpp')

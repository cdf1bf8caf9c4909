# The page, with its style and script in place, as the two strings on either side of the data.
fs = import('fs')
page = fs.read('page.html')
foreach file : ['style.css', 'viewer.js']
  page = page.replace('{{' + file + '}}', fs.read(file).strip())
endforeach
halves = page.split('{{data}}')

configure_file(input: 'page.hpp.in', output: 'page.hpp',
               configuration: {'BEFORE': halves[0], 'AFTER': halves[1]})

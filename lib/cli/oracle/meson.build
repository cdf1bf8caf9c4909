command_sources += files('actions.cpp', 'child.cpp', 'commands.cpp', 'exchange.cpp')

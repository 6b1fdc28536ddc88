let current_compiler = 'tsc'
CompilerSet makeprg=npx\ --no-install\ tsc\ --noEmit\ --pretty\ false
CompilerSet errorformat=%E%f(%l\\,%c):\ error\ TS%n:\ %m,%Eerror\ TS%n:\ %m,%C\ \ %m,%-G%.%#

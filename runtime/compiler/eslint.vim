let current_compiler = 'eslint'
CompilerSet makeprg=npx\ --no-install\ eslint\ --no-color\ --format\ stylish
CompilerSet errorformat=%*[\ ]%l:%c%*[\ ]%t%*[a-z]%*[\ ]%m,%-P%f,%-Q,%-G%.%#

let current_compiler = 'cargo'
CompilerSet makeprg=cargo\ build\ --message-format\ short
CompilerSet errorformat=%f:%l:%c:\ %trror[E%n]:\ %m,%f:%l:%c:\ %trror:\ %m,%f:%l:%c:\ %tarning:\ %m,%-G%.%#

let current_compiler = 'javac'
CompilerSet makeprg=javac
CompilerSet errorformat=%A%f:%l:\ %trror:\ %m,%A%f:%l:\ %tarning:\ %m,%Z%p^,%C%.%#,%-G%.%#

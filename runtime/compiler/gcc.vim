let current_compiler = 'gcc'
CompilerSet makeprg=make
CompilerSet errorformat=%-GIn\ file\ included\ from%.%#,%-G%*[\ ]from\ %.%#,%f:%l:%c:\ fatal\ %trror:\ %m,%f:%l:%c:\ %trror:\ %m
      \,%f:%l:%c:\ %tarning:\ %m,%f:%l:%c:\ %tote:\ %m,%f:%l:%c:\ %m,%f:%l:\ %m
      \,%D%*\\a%.%#:\ Entering\ directory\ %*[`']%f',%X%*\\a%.%#:\ Leaving\ directory\ %*[`']%f'

let current_compiler = 'perl'
CompilerSet makeprg=perl\ -wc\ %:S
CompilerSet errorformat=%m\ at\ %f\ line\ %l%[.\\,]%.%#,%-G%.%#

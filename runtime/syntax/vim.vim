" Vim script
if exists('b:current_syntax') | finish | endif

call tvim#syntax#Numbers('vim')
syntax match vimCommand /\%(\%(^\|[^|\\]|\)[[:space:]:]*\)\@<=\l\+\>!\=(\@!/
syntax match vimVariable /\<[abglstvw]:[[:alnum:]_#]\+\|[&$]\%([lg]:\)\=\h\w*/
syntax match vimFunction /\<\%([sg]:\)\=\h[[:alnum:]_#]*\ze(/
syntax match vimNotation /<\%([[:alnum:]-]\+\|\a-.\)>/
syntax match vimString /'\%([^']\|''\)*'/
syntax match vimContinuation /^\s*\\/
syntax keyword vimTodo contained TODO FIXME XXX
syntax match vimComment /\s"[^"]*$/ contains=@Spell,vimTodo
syntax match vimString /"\%([^"\\]\|\\.\)*"/ contains=vimNotation
syntax match vimComment /^\s*".*/ contains=@Spell,vimTodo
syntax region vimHeredoc matchgroup=vimNotation start=/=<<\s*\%(\l\+\s\+\)*\z(\u\S*\)/ end=/^\s*\z1$/
syntax sync minlines=100
call tvim#syntax#Link('vim', 'String Comment Todo Function Command=Statement Variable=PreProc Notation=Special'
      \ . ' Continuation=Special Heredoc=String')

let b:current_syntax = 'vim'

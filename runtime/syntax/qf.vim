" The quickfix window
if exists('b:current_syntax') | finish | endif

syntax match qfFileName /^[^|]*/ nextgroup=qfLineNr
syntax match qfLineNr /|[^|]*|/ contained contains=qfError
syntax match qfError /error/ contained
call tvim#syntax#Link('qf', 'Error LineNr FileName=Directory')

let b:current_syntax = 'qf'

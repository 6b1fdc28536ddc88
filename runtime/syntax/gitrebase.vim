" The list of an interactive rebase
if exists('b:current_syntax') | finish | endif

syntax match gitrebaseCommand /^\%(p\%[ick]\|r\%[eword]\|e\%[dit]\|s\%[quash]\|f\%[ixup]\%( -[cC]\)\=\)\>/ nextgroup=gitrebaseHash skipwhite
syntax match gitrebaseDrop /^d\%[rop]\>/ nextgroup=gitrebaseHash skipwhite
syntax match gitrebaseOther /^\%(x\|exec\|b\%[reak]\|l\%[abel]\|t\|reset\|m\%[erge]\|u\|update-ref\|noop\)\>/
syntax match gitrebaseHash /\x\{4,}\>/ contained
syntax match gitrebaseComment /^#.*/
call tvim#syntax#Link('gitrebase', 'Comment Command=Statement Drop=Removed Other=PreProc Hash=Identifier')

let b:current_syntax = 'gitrebase'

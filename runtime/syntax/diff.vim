" Unified, context and plain diffs
if exists('b:current_syntax') | finish | endif

syntax match diffAdded /^[+>].*/
syntax match diffRemoved /^[-<].*/
syntax match diffChanged /^! .*/
syntax match diffLine /^@@.\{-}@@\|^\d\+\%(,\d\+\)\=[acd]\d.*/
syntax match diffFile /^\%(diff \|Index: \|+++ \|--- \|\*\*\* \|Only in \|Binary files \).*/
syntax match diffIndexLine /^\%(index \x\|commit \x\|\%(new\|deleted\) file\|\%(old\|new\) mode\|rename \|similarity \).*/
syntax match diffComment /^[#\\].*/
call tvim#syntax#Link('diff', 'Comment Line=Statement File=Type IndexLine=PreProc')
call tvim#syntax#Link('diff', 'Added Removed Changed')

let b:current_syntax = 'diff'

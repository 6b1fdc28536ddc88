" The listing of a folder.
if exists('b:current_syntax') | finish | endif

syntax match explorerFolder '^.*/$'
syntax match explorerHeading '\%<3l^.*$'

highlight default link explorerFolder Directory
highlight default link explorerHeading Comment

let b:current_syntax = 'explorer'

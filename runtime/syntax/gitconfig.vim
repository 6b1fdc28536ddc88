" Git's configuration
if exists('b:current_syntax') | finish | endif

runtime! syntax/dosini.vim

let b:current_syntax = 'gitconfig'

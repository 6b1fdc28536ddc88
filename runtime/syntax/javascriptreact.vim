" JavaScript with JSX
if exists('b:current_syntax') | finish | endif

runtime! syntax/javascript.vim
runtime! syntax/jsx.vim

let b:current_syntax = 'javascriptreact'

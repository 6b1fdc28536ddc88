" TypeScript with JSX
if exists('b:current_syntax') | finish | endif

runtime! syntax/typescript.vim
runtime! syntax/jsx.vim

let b:current_syntax = 'typescriptreact'

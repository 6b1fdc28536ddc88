" JSON, with comments allowed
if exists('b:current_syntax') | finish | endif

call tvim#syntax#SlashComments('json')
syntax keyword jsonBoolean true false
syntax keyword jsonConstant null
syntax match jsonNumber /-\=\<\d\+\%(\.\d\+\)\=\%([eE][-+]\=\d\+\)\=/
syntax match jsonString /"\%([^"\\]\|\\.\)*"/
syntax match jsonKey /"\%([^"\\]\|\\.\)*"\ze\s*:/
syntax sync minlines=20
call tvim#syntax#Link('json', 'Boolean Constant Number String Key=Identifier')

let b:current_syntax = 'json'

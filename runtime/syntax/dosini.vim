" INI files
if exists('b:current_syntax') | finish | endif

syntax match dosiniKey /^\s*[^[:space:]=[][^=]*\ze=/ nextgroup=dosiniValue
syntax match dosiniValue /=.*/hs=s+1 contained
syntax match dosiniHeader /^\s*\[.*]/
call tvim#syntax#LineComment('dosini', '^\s*[#;]')
call tvim#syntax#Link('dosini', 'Key=Identifier Value=String Header=Statement')

let b:current_syntax = 'dosini'

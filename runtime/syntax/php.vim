" PHP, in HTML
if exists('b:current_syntax') | finish | endif

runtime! syntax/html.vim
unlet b:current_syntax
call tvim#syntax#Embed('phpCode', 'phpcode')
syntax region phpRegion matchgroup=phpDelimiter start=/<?\%(php\|=\)/ end=/?>/ contains=@phpCode containedin=htmlTag,htmlString
syntax sync fromstart
call tvim#syntax#Link('php', 'Delimiter')

let b:current_syntax = 'php'

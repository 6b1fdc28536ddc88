" Dockerfiles
if exists('b:current_syntax') | finish | endif

call tvim#syntax#LineComment('dockerfile', '^\s*#')
call tvim#syntax#Strings('dockerfile', '"''')
syntax match dockerfileKeyword /\c^\%(onbuild\s\+\)\=\%(add\|arg\|cmd\|copy\|entrypoint\|env\|expose\|from\|healthcheck\|label\|maintainer\|run\|shell\|stopsignal\|user\|volume\|workdir\)\>/
syntax match dockerfileKeyword /\c\%(^from\s.*\s\)\@<=as\>/
syntax match dockerfileOption /\s\@1<=--\a[[:alnum:]-]*\|\\$/
syntax match dockerfileVariable /\$\%(\h\w*\|{[^}]*}\)/ containedin=dockerfileString
call tvim#syntax#Link('dockerfile', 'Keyword Option=Special Variable=Identifier')

let b:current_syntax = 'dockerfile'

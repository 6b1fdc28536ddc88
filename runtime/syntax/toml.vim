" TOML
if exists('b:current_syntax') | finish | endif

call tvim#syntax#LineComment('toml', '#')
call tvim#syntax#Strings('toml', '"')
syntax keyword tomlBoolean true false
syntax match tomlNumber /[-+]\=\<\d[[:alnum:]_:.+-]*/
syntax match tomlKey /[[:alnum:]_.-]\+\ze\s*=/
syntax match tomlTable /^\s*\[\[\=[^],]*]]\=\ze\s*\%(#\|$\)/
syntax region tomlString start=/'/ end=/'\|$/
syntax region tomlString start=/\z("""\|'''\)/ end=/\z1/ contains=@Spell
syntax sync minlines=100
call tvim#syntax#Link('toml', 'Boolean Number Key=Identifier Table=Statement')

let b:current_syntax = 'toml'
